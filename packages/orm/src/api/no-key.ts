import { keylessBases } from '../meta/models/lineage.js';
import type { ModelClass, NoKeyShape } from '../meta/models/types.js';
import { Model } from './model.js';

/**
 * The base of a model whose view or table has no key. It gets no `id`, and is read-only.
 * @example
 * ```ts
 * class DailySale extends Model(NoKey, { day: Field.date(), total: Field.decimal() }) {}
 * await DailySale.all().select({ orderBy: '-day', limit: 7 });
 * ```
 */
export const NoKey = Model({}) as unknown as ModelClass<NoKeyShape>;

keylessBases.add(NoKey);
