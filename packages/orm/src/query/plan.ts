import type { ModelDefinition } from '../model/definition.js';
import { and, type SqlNode } from './node.js';

/** A table that is joined to the one that a set selects from. */
export interface Join {
  /** The name under which expressions see it; absent for a step on the way. */
  readonly name?: string;
  readonly alias: string;
  readonly model: ModelDefinition;
  /** A subquery that stands in place of the model's table. */
  readonly source: SqlNode | null;
  readonly on: SqlNode;
  readonly left: boolean;
  /** Whether one row can meet several of the joined table. */
  readonly many: boolean;
}

/** One term of an ordering. */
export interface OrderTerm {
  readonly node: SqlNode;
  readonly descending: boolean;
}

/** Which rows a set has. */
export interface Plan {
  readonly model: ModelDefinition;
  readonly where: SqlNode | null;
  readonly joins: readonly Join[];
  /** The order of a relation, for selections that name none. */
  readonly order?: readonly OrderTerm[];
}

/** Keeps a plan out of sight inside a set. */
export class PlanHolder {
  readonly #plan: Plan;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  static planOf(set: PlanHolder): Plan {
    return set.#plan;
  }
}

/** Whether a value is a set of rows. */
export function isRowSet(value: unknown): value is PlanHolder {
  return value instanceof PlanHolder;
}

/** The plan of a set. */
export function planOf(set: object): Plan {
  return PlanHolder.planOf(set as PlanHolder);
}

const noJoins: readonly Join[] = [];

/** The rows of a model's table that meet a condition, or all of them. */
export function tablePlan(model: ModelDefinition, where: SqlNode | null = null): Plan {
  return { model, where, joins: noJoins, order: undefined };
}

/** The rows of a plan that also meet a condition. */
export function narrow({ model, where, joins, order }: Plan, condition: SqlNode | null): Plan {
  return {
    model,
    where: where && condition ? and(where, condition) : (where ?? condition),
    joins,
    order,
  };
}
