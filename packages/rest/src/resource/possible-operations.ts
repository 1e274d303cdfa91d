import type { ModelMeta } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';

const ON_ONE_ROW: readonly RestOperation[] = ['read', 'update', 'delete'];
const WRITES: readonly RestOperation[] = ['create', 'update', 'delete'];

/** Whether a model can have this route: one row needs a key, and a write a table or a handler. */
export function isPossible(
  model: ModelMeta,
  operation: RestOperation,
  hasHandler = false,
): boolean {
  if (model.key.length === 0 && ON_ONE_ROW.includes(operation)) return false;
  return hasHandler || !(model.readOnly && WRITES.includes(operation));
}
