import { floatCodec } from '../fields/scalar-codecs.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../model/definition.js';
import type { WriteOptions } from '../model/statics-types.js';
import type { DynamicModel } from '../model/types.js';
import { StoredRecord } from '../records/state.js';
import { RowReference } from '../relations/reference.js';
import { deleteSet, updateSet } from '../writes/unvalidated.js';
import { validateAndUpdate } from '../writes/validated.js';
import type { Values } from '../writes/values.js';
import { aggregate } from './arithmetic.js';
import { withColumns } from './columns.js';
import { compare } from './conditions.js';
import { Subquery } from './expression.js';
import { isPlainObject, parseFilter } from './filter.js';
import type { FilterGuard } from './filter-guard.js';
import { withJoin } from './joins.js';
import { and, never, operation, type SqlNode } from './node.js';
import { termNode } from './ordering.js';
import { narrow, type Plan, PlanHolder, planOf, tablePlan } from './plan.js';
import type { Rows } from './rows.js';
import { withScopes } from './scopes.js';
import {
  type LooseOptions,
  parseCondition,
  selectOne,
  selectRows,
  streamRows,
  subqueryNode,
} from './select.js';
import { withoutJoins } from './select-node.js';
import { countRows, hasRows, readAggregate } from './totals.js';

/** How a set was narrowed, so that a base's scope can be applied to a model derived from it. */
type Step = (set: ModelSet) => ModelSet;

const noOptions = {};

const isMistakenForKey = (value: unknown): boolean =>
  value instanceof Promise || value instanceof RowReference || value instanceof StoredRecord;

/** The error for a filter that was given to a method that would ignore it. */
export function filterMisplaced(method: string): TypeError {
  return new TypeError(`${method} takes no filter. Give that to where.`);
}

function keyNode(model: ModelDefinition, key: unknown): SqlNode | null {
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
      return error || value === null ? never : compare('eq', field.node, value);
    }),
  );
}

/** A set of rows as it is at run time; `SetMethods` types and documents its members. */
export class ModelSet extends PlanHolder {
  readonly #steps: readonly Step[];

  constructor(plan: Plan, steps: readonly Step[] = []) {
    super(plan);
    this.#steps = steps;
  }

  get model(): DynamicModel {
    return planOf(this).model.model;
  }

  #derive(plan: Plan, step: Step): ModelSet {
    return new (setClassOf(plan.model))(plan, [...this.#steps, step]);
  }

  #conditionOf(other: ModelSet): SqlNode | null {
    const { model } = planOf(this);
    const theirs = planOf(other);
    if (theirs.model === model) return withoutJoins(theirs).where;
    if (!model.lineage.includes(other.model)) {
      throw new TypeError(`A set of ${theirs.model.name} cannot narrow a set of ${model.name}.`);
    }
    const replayed = other.#steps.reduce((set, step) => step(set), allRows(model));
    return withoutJoins(planOf(replayed)).where;
  }

  where(condition: unknown, guard?: FilterGuard): ModelSet {
    const plan = planOf(this);
    let added: SqlNode | null;
    if (guard) added = parseFilter(plan.model, condition, guard);
    else if (condition instanceof ModelSet) added = this.#conditionOf(condition);
    else added = parseCondition(plan, condition);
    return this.#derive(narrow(plan, added), (set) => set.where(condition, guard));
  }

  join(...args: [name: string, model?: unknown, on?: unknown]): ModelSet {
    return this.#derive(withJoin(planOf(this), false, ...args), (set) => set.join(...args));
  }

  leftJoin(...args: [name: string, model?: unknown, on?: unknown]): ModelSet {
    return this.#derive(withJoin(planOf(this), true, ...args), (set) => set.leftJoin(...args));
  }

  select(options: LooseOptions = noOptions): Promise<Rows<object>> {
    return selectRows(planOf(this), options);
  }

  iterate(options: LooseOptions = noOptions): AsyncGenerator<object, void, undefined> {
    return streamRows(planOf(this), options);
  }

  async get(key: unknown, options: LooseOptions = noOptions): Promise<object | null> {
    checkOptions('get', options, ['include', 'lock']);
    const plan = planOf(this);
    const condition = isPlainObject(key) ? parseFilter(plan.model, key) : keyNode(plan.model, key);
    return selectOne(narrow(plan, condition), options);
  }

  async first(options: LooseOptions = noOptions): Promise<object | null> {
    checkOptions('first', options, ['orderBy', 'include', 'lock']);
    return selectOne(planOf(this), options);
  }

  async last(options: LooseOptions = noOptions): Promise<object | null> {
    checkOptions('last', options, ['orderBy', 'include', 'lock']);
    return selectOne(planOf(this), options, true);
  }

  async sample(size: number, options: LooseOptions = noOptions): Promise<Rows<object>> {
    checkOptions('sample', options, ['include']);
    const orderBy = operation('random', floatCodec);
    return selectRows(planOf(this), { ...options, orderBy, limit: size ?? Number.NaN });
  }

  async count(filter?: never): Promise<number> {
    if (filter !== undefined) throw filterMisplaced('count');
    return countRows(planOf(this));
  }

  async exists(filter?: never): Promise<boolean> {
    if (filter !== undefined) throw filterMisplaced('exists');
    return hasRows(planOf(this));
  }

  async #aggregate(name: 'sum' | 'avg' | 'min' | 'max', of: unknown): Promise<unknown> {
    // A field of the model counts once a row, however many joined rows that meets.
    const plan = typeof of === 'string' ? withoutJoins(planOf(this)) : planOf(this);
    return readAggregate(plan, aggregate(name, termNode(plan, withColumns(plan, of))));
  }

  sum(of: unknown): Promise<unknown> {
    return this.#aggregate('sum', of);
  }

  avg(of: unknown): Promise<unknown> {
    return this.#aggregate('avg', of);
  }

  min(of: unknown): Promise<unknown> {
    return this.#aggregate('min', of);
  }

  max(of: unknown): Promise<unknown> {
    return this.#aggregate('max', of);
  }

  subquery(of: unknown, options: LooseOptions = noOptions): Subquery<unknown> {
    return new Subquery(subqueryNode(planOf(this), of, options));
  }

  update(values: unknown, options?: WriteOptions): Promise<number> {
    return updateSet(this, values, options);
  }

  validateAndUpdate(values: Values, options?: WriteOptions): Promise<unknown> {
    return validateAndUpdate(this, values, options);
  }

  delete(options?: WriteOptions): Promise<number> {
    return deleteSet(this, options);
  }
}

const setClassOf = withScopes(ModelSet);

/** The set of all rows of a model. */
export function allRows(model: ModelDefinition): ModelSet {
  return new (setClassOf(model))(tablePlan(model));
}
