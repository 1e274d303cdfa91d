import type { ModelDefinition } from '../meta/models/definition.js';
import { isUniqueBy } from '../meta/models/members.js';
import type { DynamicRecord } from '../meta/models/types.js';
import type { Values } from '../meta/records/given-values.js';
import { RowReference } from '../meta/records/reference.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Hop, Relation } from '../meta/relations/relation.js';
import type { Actor } from '../read/actor.js';
import { isPlainObject } from '../read/filter.js';
import { fixedValues, hopQuery, relatedQuery } from '../read/hops.js';
import { loadIncluded, relationOrder } from '../read/include.js';
import { includedRows } from '../read/included.js';
import type { Rows } from '../read/rows.js';
import { compare } from '../statement/conditions.js';
import { tableQuery } from '../statement/query.js';
import { never } from '../statement/term.js';
import { requireChangeable } from '../write/policy-rows.js';
import { asNewRecordOf } from '../write/policy-values.js';
import { type Messages, plainErrors, rowIsGone } from '../write/refusal.js';
import type { Implementation } from './implementation.js';
import { allRows, ModelSet } from './model-set.js';
import { ActorSet } from './policy-set.js';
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
  readonly #actor: Actor | undefined;

  constructor(owner: DynamicRecord, relation: Relation) {
    const first = relation.hops[0] as Hop;
    const key = first.from.plain(owner[first.from.name]) ?? null;
    const actor = StoredRecord.restriction(owner)?.actor;
    const query =
      key === null ? tableQuery(relation.target, never) : relatedQuery(relation, key, actor);
    super({ ...query, order: relationOrder(relation), actor });
    this.#actor = actor;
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
    if (!included) return;
    const actor = this.#actor?.forOperation(this.#relation.model);
    await loadIncluded([this.#owner], new Map([[this.#relation, included.below]]), actor);
  }

  /** All rows of a model, as far as the owner's user may read them. */
  #rowsOf(model: ModelDefinition): ModelSet {
    return this.#actor ? new ActorSet(model, this.#actor) : allRows(model);
  }

  /** Where rows of a model are written, as the owner's user if it has one. */
  #writer(model: ModelDefinition): Pick<ActorSet, 'create' | 'write'> {
    return this.#actor ? new ActorSet(model, this.#actor) : (model.model as never);
  }

  /** The values that tie a row of the first step to the owner. */
  #linking(values: Values): Values {
    if (this.#key === null) {
      const { model, name, primaryKey } = this.#first.from;
      if (!primaryKey && !this.#owner.isNew) {
        throw new Error(`This ${model.name} has no ${name}, which ${this.#relation} goes by.`);
      }
      throw new Error(`Save the ${this.#relation.model.name} before adding to ${this.#relation}.`);
    }
    return { ...fixedValues(hopQuery(this.#first)), ...values, [this.#first.to.name]: this.#key };
  }

  /** The step from the join model to the target, or null for a direct relation. */
  #second(method: string, allowed: boolean): Hop | null {
    const [, second, third] = this.#relation.hops;
    if (!second) return null;
    const { from, to } = this.#first;
    const joins =
      second.from.type === 'reference' && (from.primaryKey || to.targetField === from) && !third;
    if (allowed && joins) return second;
    const fix = joins ? 'Create the row, then add it.' : 'Use the relation that it goes through.';
    throw new TypeError(
      `${this.#relation} goes through another relation, so it has no ${method}. ${fix}`,
    );
  }

  new(values: Values = {}): DynamicRecord {
    this.#second('new', false);
    const given = this.#linking(values);
    const record = this.model.new(given);
    return this.#actor ? asNewRecordOf(this.#actor, record, given) : record;
  }

  async create(values: Values = {}): Promise<CreateResult<DynamicRecord>> {
    this.#second('create', false);
    const result = await this.#writer(this.#relation.target).create(this.#linking(values));
    if (result.row) await this.#reload();
    return result;
  }

  /** What `get` finds a row by, given the row, a reference to it or its key. */
  #keyOf(row: unknown): unknown {
    const { target } = this.#relation;
    if (row instanceof RowReference && RowReference.targetOf(row) === target)
      return RowReference.selector(row);
    if (row instanceof StoredRecord && StoredRecord.modelOf(row) === target)
      return target.keyOf(row);
    const isRow = row instanceof RowReference || row instanceof StoredRecord || isPlainObject(row);
    if (isRow) throw new TypeError(`${this.#relation} takes a ${target.name} or its key.`);
    return row;
  }

  /** What the join model's reference takes for a row; null if a key was given and has no row. */
  async #pointer({ from, to }: Hop, row: unknown): Promise<unknown> {
    const holds =
      row instanceof RowReference ? RowReference.fieldOf(row) === to : to.model.isKey(to);
    if (holds || row instanceof StoredRecord || row === null || row === undefined)
      return row ?? null;
    return from.plain(await this.#rowsOf(to.model).get(this.#keyOf(row)));
  }

  async #point(row: unknown, values: Values): Promise<Messages> {
    const { target } = this.#relation;
    const key = this.#keyOf(row);
    const given = row instanceof StoredRecord ? (row as DynamicRecord) : undefined;
    const found =
      given && (given.isNew || !this.#actor) ? given : await this.#rowsOf(target).get(key);
    if (!found) return { _: rowIsGone };
    return (await this.#writer(target).write(values, { row: given ?? found })).errors;
  }

  async #link({ from }: Hop, values: Values): Promise<Messages> {
    const join = from.model;
    const entries = Object.entries(values).filter(([, value]) => value !== undefined);
    const comparable = entries.every(
      ([name, value]) => !join.requireField(name).parse(value).error,
    );
    const same = Object.fromEntries(entries.map(([name, $eq]) => [name, { $eq }]));
    if (!comparable) return (await this.#writer(join).write(values)).errors;
    const existing = this.#rowsOf(join).where(allRows(join).where(same));
    const pair = [from, this.#first.to].sort((a, b) => a.position - b.position);
    const { errors } = await join.store.connection.transaction(async () => {
      if (await existing.exists()) return { errors: {} };
      // With no index to stop a twin, writers take turns at one of the two rows, always the same.
      const [lower] = pair;
      if (!isUniqueBy(join, pair) && lower?.target) {
        const row = RowReference.selector(lower.reference(lower.plain(values[lower.name])));
        await lower.target.model.get(row, { lock: true });
        if (await existing.exists()) return { errors: {} };
      }
      return this.#writer(join).write(values);
    });
    // An index refuses the row when another writer has made it in the meantime.
    return Object.keys(errors).length > 0 && (await existing.exists()) ? {} : errors;
  }

  async add(row: unknown, values: Values = {}): Promise<{ errors: Record<string, string> }> {
    const second = this.#second('add', true);
    this.#first.to.model.requireWritable();
    const errors = second
      ? await this.#link(
          second,
          this.#linking({ ...values, [second.from.name]: await this.#pointer(second, row) }),
        )
      : await this.#point(row, this.#linking(values));
    await this.#reload();
    return { errors: plainErrors(errors) };
  }

  async #release(row: unknown): Promise<number> {
    const found = await this.get(this.#keyOf(row));
    if (!found) return 0;
    const isOwn =
      row instanceof StoredRecord &&
      (!this.#actor || StoredRecord.restriction(row)?.actor.user === this.#actor.user);
    const record = (isOwn ? row : found) as DynamicRecord;
    const { to } = this.#first;
    if (!to.optional) return record.deleteRecord();
    return (await record.updateRecord({ [to.name]: null })) ? 1 : 0;
  }

  async #unlink(second: Hop, row: unknown): Promise<number> {
    const { from } = second;
    const key = this.#keyOf(row);
    const isKey = second.to.model.isKey(second.to) && !isPlainObject(key);
    const pointer = isKey ? key : from.plain(await this.#pointer(second, row));
    if (pointer === null && !isKey) return 0;
    const own = compare('eq', this.#first.to.term, this.#key);
    const links = this.#rowsOf(from.model).where(hopQuery(this.#first, own).where);
    const toRow = links.where({ [from.name]: { $eq: pointer } });
    const removed = await toRow.delete();
    const actor = this.#actor?.forOperation(from.model);
    const kept = actor && removed === 0 && (await toRow.first());
    if (actor && kept) await requireChangeable(actor, from.model, kept, 'delete');
    return removed;
  }

  async remove(row: unknown): Promise<number> {
    const second = this.#second('remove', true);
    this.#first.to.model.requireWritable();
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
