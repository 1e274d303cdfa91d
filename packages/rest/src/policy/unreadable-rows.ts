import type { DynamicRecord, ModelMeta } from '@weppy/orm';
import { within } from '../row-identity.js';
import { rowAudience } from './rules.js';
import type { UserAccess } from './user-access.js';

/** Those of a model's rows, wherever they came from, that are stored and that the user may not read. */
export async function unreadableRows(
  access: UserAccess,
  model: ModelMeta,
  rows: readonly DynamicRecord[],
): Promise<Set<DynamicRecord>> {
  if (rowAudience(model, 'read') === 'everyone') return new Set();
  const stored = rows.filter((row) => !row.isNew);
  const readable = new Set(await within(access.rows(model), stored));
  const others = stored.filter((row) => !readable.has(row));
  // A handler may answer with the row that it has just deleted.
  return new Set(await within(model.model.all(), others));
}
