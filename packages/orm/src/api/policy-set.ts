import { suggest } from '@weppy/options';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { PolicyAction } from '../meta/models/policy.js';
import type { DynamicRecord } from '../meta/models/types.js';
import type { Values } from '../meta/records/given-values.js';
import { RowReference } from '../meta/records/reference.js';
import { keyCondition, StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { isPlainObject, parseFilter } from '../read/filter.js';
import { readableRows } from '../read/policy-terms.js';
import { hasRows } from '../read/totals.js';
import { type Query, queryOf, tableQuery } from '../statement/query.js';
import { and, never, type Term } from '../statement/term.js';
import { referenceChoices } from '../write/database-rules.js';
import { demandedValues } from '../write/policy-values.js';
import { createRow, writeRow } from '../write/validated.js';
import type { Implementation } from './implementation.js';
import { keyTerm, ModelSet } from './model-set.js';
import type { PolicyFields, PolicyMethods } from './policy-types.js';
import { withScopes } from './scopes.js';
import type { ModelWriteOptions, WriteOptions } from './statics-types.js';

const actions: readonly string[] = ['read', 'create', 'update', 'delete'];

/** The condition that finds the row which `can` is asked about. */
function rowCondition(model: ModelDefinition, row: unknown): Term | null {
  const refuse = (problem: string): never => {
    throw new TypeError(`can needs a stored ${model.name} or its key, ${problem}.`);
  };
  // Taken as no row, a lookup that found nothing would be answered for the model as a whole.
  if (row === undefined) refuse('not undefined. Leave the argument out to ask about no row');
  if (row === null) return never;
  if (row instanceof RowReference) {
    const target = RowReference.targetOf(row);
    if (target !== model) refuse(`not a row of ${target.name}`);
    const selector = RowReference.selector(row);
    return isPlainObject(selector)
      ? parseFilter(tableQuery(model), selector)
      : keyTerm(model, selector);
  }
  if (!(row instanceof StoredRecord)) return keyTerm(model, row);
  const own = StoredRecord.modelOf(row);
  if (own !== model) refuse(`not a row of ${own.name}`);
  if (!StoredRecord.stored(row)) refuse("not a new one. Ask can('create'), or try to create it");
  return keyCondition(model, row);
}

/** The set of `Model.for`; `PolicyMethods` types and documents its members. */
export class ActorSet extends ModelSet implements Implementation<PolicyMethods<DynamicRecord>> {
  readonly #model: ModelDefinition;
  readonly #actor: Actor;

  constructor(model: ModelDefinition, actor: Actor) {
    const where = (model.policy && actor.knownRows(model)) ?? readableRows(actor, model);
    const query: Query = { model, where, joins: [], order: undefined, actor };
    super(query, [(set) => set.where(new ActorSet(queryOf(set).model, actor))]);
    this.#model = model;
    this.#actor = actor;
  }

  create(values: Values = {}, options?: WriteOptions): ReturnType<typeof createRow> {
    return createRow(this.#model, values, options, this.#actor);
  }

  write(values: Values, options?: ModelWriteOptions<DynamicRecord>): ReturnType<typeof writeRow> {
    return writeRow(this.#model, values, options, this.#actor);
  }

  async can(action: PolicyAction, ...rows: unknown[]): Promise<boolean> {
    if (!actions.includes(action)) {
      throw new TypeError(`There is no action "${action}". ${suggest(action, actions)}`);
    }
    const model = this.#model;
    const row = rows.length > 0 ? rowCondition(model, rows[0]) : undefined;
    const rule = await this.#actor.forOperation(model).rows(model, action);
    if (rule === never || row === undefined) return rule !== never;
    return hasRows(tableQuery(model, and(row, rule)));
  }

  async fieldAccess(): Promise<PolicyFields> {
    const model = this.#model;
    const actor = this.#actor.forOperation(model);
    const names = async (use: 'read' | 'write'): Promise<string[]> =>
      (await actor.denied(use, model)).map((field) => field.name);
    const filled = Object.keys((await demandedValues(actor, model)) ?? {});
    return { hidden: await names('read'), readOnly: await names('write'), filled };
  }

  async choices(name: string): Promise<[unknown, string][]> {
    const field = this.#model.requireField(name);
    if (field.isReference) return referenceChoices(field, this.#actor);
    throw new TypeError(`${field} is not a reference, so it has no rows to choose from.`);
  }
}

const classOf = withScopes(ActorSet, ['can', 'fieldAccess', 'choices']);

/** The rows of a model that an actor may read, with the model's scopes. */
export function scopedSetFor(model: ModelDefinition, actor: Actor): ActorSet {
  return new (classOf(model))(model, actor);
}
