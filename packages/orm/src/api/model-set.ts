import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicModel, DynamicRecord } from '../meta/models/types.js';
import type { Values } from '../meta/records/given-values.js';
import { RowReference } from '../meta/records/reference.js';
import { StoredRecord } from '../meta/records/state.js';
import { withColumns } from '../read/columns.js';
import { Subquery } from '../read/expression.js';
import { isPlainObject, parseFilter } from '../read/filter.js';
import type { FilterGuard } from '../read/filter-guard.js';
import { withJoin } from '../read/joins.js';
import { parseTerm } from '../read/ordering.js';
import { requireReadableTerms } from '../read/policy-terms.js';
import type { Rows } from '../read/rows.js';
import {
  type LooseOptions,
  parseCondition,
  selectRows,
  streamRows,
  subqueryTerm,
} from '../read/select.js';
import { countRows, hasRows, readAggregate } from '../read/totals.js';
import { aggregate } from '../statement/arithmetic.js';
import { compare } from '../statement/conditions.js';
import { narrow, type Query, QueryHolder, queryOf, tableQuery } from '../statement/query.js';
import { withoutJoins } from '../statement/select.js';
import { and, never, operation, type Term } from '../statement/term.js';
import { floatCodec } from '../values/scalar-codecs.js';
import { deleteSet, updateSet } from '../write/unvalidated.js';
import { validateAndUpdate } from '../write/validated.js';
import type { Implementation } from './implementation.js';
import { withScopes } from './scopes.js';
import type { SetMethods } from './set-types.js';
import type { WriteOptions } from './statics-types.js';

/** How a set was narrowed, so that a base's scope can be applied to a model derived from it. */
type Narrowing = (set: ModelSet) => ModelSet;

const noOptions = {};

const isMistakenForKey = (value: unknown): boolean =>
  value instanceof Promise || value instanceof RowReference || value instanceof StoredRecord;

/** The error for a filter that was given to a method that would ignore it. */
export function filterMisplaced(method: string): TypeError {
  return new TypeError(`${method} takes no filter. Give that to where.`);
}

/** The condition for the row that has a key. */
export function keyTerm(model: ModelDefinition, key: unknown): Term | null {
  model.requireKey('get without a filter');
  const parts = model.key.length === 1 ? [key] : key;
  if (!Array.isArray(parts) || parts.length !== model.key.length || parts.includes(undefined)) {
    const names = model.key.map((field) => field.name).join(', ');
    throw new TypeError(`get needs a filter, or the key of ${model.name}: ${names}.`);
  }
  return and(
    ...model.key.map((field, index) => {
      const { value, error } = field.parse(parts[index]);
      if (error && isMistakenForKey(parts[index])) {
        throw new TypeError(
          `get needs a filter, or a key of ${model.name}. Await a promise first, and read a reference with its load().`,
        );
      }
      return error || value === null ? never : compare('eq', field.term, value);
    }),
  );
}

/** A set of rows as it is at run time; `SetMethods` types and documents its members. */
export class ModelSet
  extends QueryHolder
  implements Implementation<SetMethods<DynamicModel, unknown>>
{
  declare readonly '~set': true;
  readonly #steps: readonly Narrowing[];

  constructor(query: Query, steps: readonly Narrowing[] = []) {
    super(query);
    this.#steps = steps;
  }

  get model(): DynamicModel {
    return queryOf(this).model.model;
  }

  #derive(query: Query, step: Narrowing): ModelSet {
    return new (setClassOf(query.model))(query, [...this.#steps, step]);
  }

  /** Another set as one of this model, whose base it may be a set of. */
  #asOwn(other: ModelSet): Query {
    const { model } = queryOf(this);
    const theirs = queryOf(other);
    if (theirs.model === model) return withoutJoins(theirs);
    if (!model.lineage.includes(other.model)) {
      throw new TypeError(`A set of ${theirs.model.name} cannot narrow a set of ${model.name}.`);
    }
    return withoutJoins(queryOf(other.#steps.reduce((set, step) => step(set), allRows(model))));
  }

  where(condition: unknown, guard?: FilterGuard): ModelSet {
    const query = queryOf(this);
    const step: Narrowing = (set) => set.where(condition, guard);
    if (guard) return this.#derive(narrow(query, parseFilter(query, condition, guard)), step);
    if (!(condition instanceof ModelSet))
      return this.#derive(narrow(query, parseCondition(query, condition)), step);
    const { where, actor } = this.#asOwn(condition);
    return this.#derive({ ...narrow(query, where), actor: query.actor ?? actor }, step);
  }

  join(...args: [name: string, model?: unknown, on?: unknown]): ModelSet {
    return this.#derive(withJoin(queryOf(this), false, ...args), (set) => set.join(...args));
  }

  leftJoin(...args: [name: string, model?: unknown, on?: unknown]): ModelSet {
    return this.#derive(withJoin(queryOf(this), true, ...args), (set) => set.leftJoin(...args));
  }

  select(options: LooseOptions = noOptions): Promise<Rows<DynamicRecord>> {
    return selectRows(queryOf(this), options);
  }

  iterate(options: LooseOptions = noOptions): AsyncGenerator<DynamicRecord, void, undefined> {
    return streamRows(queryOf(this), options);
  }

  async get(key: unknown, options: LooseOptions = noOptions): Promise<DynamicRecord | null> {
    checkOptions('get', options, ['include', 'lock']);
    const query = queryOf(this);
    const condition = isPlainObject(key) ? parseFilter(query, key) : keyTerm(query.model, key);
    return (await selectRows(narrow(query, condition), { ...options, limit: 1 })).first();
  }

  async first(options: LooseOptions = noOptions): Promise<DynamicRecord | null> {
    checkOptions('first', options, ['orderBy', 'include', 'lock']);
    return (await selectRows(queryOf(this), { ...options, limit: 1 })).first();
  }

  async last(options: LooseOptions = noOptions): Promise<DynamicRecord | null> {
    checkOptions('last', options, ['orderBy', 'include', 'lock']);
    return (await selectRows(queryOf(this), { ...options, limit: 1 }, true)).first();
  }

  async sample(size: number, options: LooseOptions = noOptions): Promise<Rows<DynamicRecord>> {
    checkOptions('sample', options, ['include']);
    const orderBy = operation('random', floatCodec);
    return selectRows(queryOf(this), { ...options, orderBy, limit: size ?? Number.NaN });
  }

  async count(filter?: never): Promise<number> {
    if (filter !== undefined) throw filterMisplaced('count');
    return countRows(queryOf(this));
  }

  async exists(filter?: never): Promise<boolean> {
    if (filter !== undefined) throw filterMisplaced('exists');
    return hasRows(queryOf(this));
  }

  async #aggregate(name: 'sum' | 'avg' | 'min' | 'max', of: unknown): Promise<unknown> {
    // A field of the model counts once a row, however many joined rows that meets.
    const repeats = typeof of === 'string' && queryOf(this).joins.some((join) => join.many);
    const query = repeats ? withoutJoins(queryOf(this)) : queryOf(this);
    const term = parseTerm(query, withColumns(query, of));
    return readAggregate(
      narrow(query, requireReadableTerms(query.actor, [term])),
      aggregate(name, term),
    );
  }

  sum(of: unknown): Promise<unknown> {
    return this.#aggregate('sum', of);
  }

  avg(of: unknown): Promise<number | null> {
    return this.#aggregate('avg', of) as Promise<number | null>;
  }

  min(of: unknown): Promise<unknown> {
    return this.#aggregate('min', of);
  }

  max(of: unknown): Promise<unknown> {
    return this.#aggregate('max', of);
  }

  subquery(of: unknown, options: LooseOptions = noOptions): Subquery<unknown> {
    return new Subquery(subqueryTerm(queryOf(this), of, options));
  }

  update(values: unknown, options?: WriteOptions): Promise<number> {
    return updateSet(this, values, options);
  }

  validateAndUpdate(values: Values, options?: WriteOptions): ReturnType<typeof validateAndUpdate> {
    return validateAndUpdate(this, values, options);
  }

  delete(options?: WriteOptions): Promise<number> {
    return deleteSet(this, options);
  }
}

const setClassOf = withScopes(ModelSet);

/** The set of all rows of a model. */
export function allRows(model: ModelDefinition): ModelSet {
  return new (setClassOf(model))(tableQuery(model));
}
