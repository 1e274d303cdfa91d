import { isUniqueBy } from '../meta/models/members.js';
import type { DynamicRecord } from '../meta/models/types.js';
import type { Values } from '../meta/records/given-values.js';
import { RowReference } from '../meta/records/reference.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Hop, Relation } from '../meta/relations/relation.js';
import { isPlainObject } from '../read/filter.js';
import { fixedValues, hopQuery, relatedQuery } from '../read/hops.js';
import { loadIncluded, relationOrder } from '../read/include.js';
import { includedRows } from '../read/included.js';
import type { Rows } from '../read/rows.js';
import { compare } from '../statement/conditions.js';
import { tableQuery } from '../statement/query.js';
import { never } from '../statement/term.js';
import { type Messages, plainErrors, rowIsGone } from '../write/refusal.js';
import type { Implementation } from './implementation.js';
import { allRows, ModelSet } from './model-set.js';
import type { RelationMethods } from './related-types.js';
import { withScopes } from './scopes.js';
import type { CreateResult } from './statics-types.js';

type Loaded = Rows<DynamicRecord> | DynamicRecord | null;

/** The set of a `hasMany` or `hasOne`; `RelationMethods` types and documents its members. */
class RelatedSet
  extends ModelSet
  implements Implementation<RelationMethods<DynamicRecord, true, Loaded>>
{
  readonly #owner: DynamicRecord;
  readonly #relation: Relation;
  readonly #first: Hop;
  readonly #key: unknown;

  constructor(owner: DynamicRecord, relation: Relation) {
    const first = relation.hops[0] as Hop;
    const key = first.from.plain(owner[first.from.name]) ?? null;
    const query = key === null ? tableQuery(relation.target, never) : relatedQuery(relation, key);
    super({ ...query, order: relationOrder(relation) });
    this.#owner = owner;
    this.#relation = relation;
    this.#first = first;
    this.#key = key;
  }

  get rows(): Rows<DynamicRecord> {
    const { name } = this.#relation;
    const included = includedRows(this.#owner, name);
    if (included) return included.rows;
    throw new Error(
      `${this.#relation} is not loaded. Select with include: ['${name}'], or load().`,
    );
  }

  get row(): DynamicRecord | null {
    return this.rows.first();
  }

  async load({ reload = false } = {}): Promise<Loaded> {
    const isOne = this.#relation.kind === 'hasOne';
    if (!includedRows(this.#owner, this.#relation.name))
      return isOne ? this.first() : this.select();
    if (reload) await this.#reload();
    return isOne ? this.row : this.rows;
  }

  async #reload(): Promise<void> {
    const included = includedRows(this.#owner, this.#relation.name);
    if (included) await loadIncluded([this.#owner], new Map([[this.#relation, included.below]]));
  }

  /** The values that tie a row of the first step to the owner. */
  #linking(values: Values): Values {
    if (this.#key === null) {
      throw new Error(`Save the ${this.#relation.model.name} before adding to ${this.#relation}.`);
    }
    return { ...fixedValues(hopQuery(this.#first)), ...values, [this.#first.to.name]: this.#key };
  }

  /** The step from the join model to the target, or null for a direct relation. */
  #second(method: string, allowed: boolean): Hop | null {
    const [, second, third] = this.#relation.hops;
    if (!second) return null;
    const joins = second.from.type === 'reference' && this.#first.from.primaryKey && !third;
    if (allowed && joins) return second;
    const fix = joins ? 'Create the row, then add it.' : 'Use the relation that it goes through.';
    throw new TypeError(
      `${this.#relation} goes through another relation, so it has no ${method}. ${fix}`,
    );
  }

  new(values: Values = {}): DynamicRecord {
    this.#second('new', false);
    return this.model.new(this.#linking(values));
  }

  async create(values: Values = {}): Promise<CreateResult<DynamicRecord>> {
    this.#second('create', false);
    const result = await this.model.create(this.#linking(values));
    if (result.row) await this.#reload();
    return result;
  }

  /** The key in a row, a reference or a key. */
  #keyOf(row: unknown): unknown {
    const { target } = this.#relation;
    if (row instanceof RowReference && RowReference.targetOf(row) === target) return row.id;
    if (row instanceof StoredRecord && StoredRecord.modelOf(row) === target)
      return target.keyOf(row);
    const isRow = row instanceof RowReference || row instanceof StoredRecord || isPlainObject(row);
    if (isRow) throw new TypeError(`${this.#relation} takes a ${target.name} or its key.`);
    return row;
  }

  async #point(row: unknown, values: Values): Promise<Messages> {
    const key = this.#keyOf(row);
    const record = row instanceof StoredRecord ? (row as DynamicRecord) : await this.model.get(key);
    return record ? (await this.model.write(values, { row: record })).errors : { _: rowIsGone };
  }

  async #link({ from }: Hop, values: Values): Promise<Messages> {
    const join = from.model;
    const entries = Object.entries(values).filter(([, value]) => value !== undefined);
    const comparable = entries.every(
      ([name, value]) => !join.requireField(name).parse(value).error,
    );
    const same = Object.fromEntries(entries.map(([name, $eq]) => [name, { $eq }]));
    if (!comparable) return (await join.model.write(values)).errors;
    const existing = join.model.where(same);
    const pair = [from, this.#first.to].sort((a, b) => a.position - b.position);
    const { errors } = await join.store.connection.transaction(async () => {
      if (await existing.exists()) return { errors: {} };
      // With no index to stop a twin, writers take turns at one of the two rows, always the same.
      if (!isUniqueBy(join, pair) && pair[0]?.target) {
        await pair[0].target.model.get(pair[0].plain(values[pair[0].name]), { lock: true });
        if (await existing.exists()) return { errors: {} };
      }
      return join.model.write(values);
    });
    // An index refuses the row when another writer has made it in the meantime.
    return Object.keys(errors).length > 0 && (await existing.exists()) ? {} : errors;
  }

  async add(row: unknown, values: Values = {}): Promise<{ errors: Record<string, string> }> {
    const second = this.#second('add', true);
    const errors = second
      ? await this.#link(second, this.#linking({ ...values, [second.from.name]: row ?? null }))
      : await this.#point(row, this.#linking(values));
    await this.#reload();
    return { errors: plainErrors(errors) };
  }

  async #release(row: unknown): Promise<number> {
    const found = await this.get(this.#keyOf(row));
    if (!found) return 0;
    const record = (row instanceof StoredRecord ? row : found) as DynamicRecord;
    const { to } = this.#first;
    if (!to.optional) return record.deleteRecord();
    return (await record.updateRecord({ [to.name]: null })) ? 1 : 0;
  }

  #unlink({ from }: Hop, row: unknown): Promise<number> {
    const own = compare('eq', this.#first.to.term, this.#key);
    const links = allRows(from.model).where(hopQuery(this.#first, own).where);
    return links.where({ [from.name]: { $eq: this.#keyOf(row) } }).delete();
  }

  async remove(row: unknown): Promise<number> {
    const second = this.#second('remove', true);
    if (this.#key === null) return 0;
    const removed = await (second ? this.#unlink(second, row) : this.#release(row));
    await this.#reload();
    return removed;
  }
}

const classOf = withScopes(RelatedSet);

/** The set of a record's `hasMany` or `hasOne`. */
export function relatedSet(owner: StoredRecord, name: string): ModelSet {
  const relation = StoredRecord.modelOf(owner).requireRelation(name);
  return new (classOf(relation.target))(owner as DynamicRecord, relation);
}
