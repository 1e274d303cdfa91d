import type { ModelDefinition } from '../meta/models/definition.js';
import type { Actor } from '../read/actor.js';
import { and, type Term } from './term.js';

/** A table that is joined to the one that a set selects from. */
export interface Join {
  /** The name under which expressions see it; absent for a step on the way. */
  readonly name?: string;
  readonly alias: string;
  readonly model: ModelDefinition;
  /** A subquery that stands in place of the model's table. */
  readonly source: Term | null;
  readonly on: Term;
  readonly left: boolean;
  /** Whether one row can meet several of the joined table. */
  readonly many: boolean;
}

/** One term of an ordering. */
export interface SortKey {
  readonly term: Term;
  readonly descending: boolean;
}

/** Which rows a set has. */
export interface Query {
  readonly model: ModelDefinition;
  readonly where: Term | null;
  readonly joins: readonly Join[];
  /** The order of a relation, for selections that name none. */
  readonly order?: readonly SortKey[];
  /** The user for whom what is reached from these rows is restricted. Engines ignore it. */
  readonly actor?: Actor;
}

/** Keeps a query out of sight inside a set. */
export class QueryHolder {
  readonly #query: Query;

  constructor(query: Query) {
    this.#query = query;
  }

  static queryOf(set: QueryHolder): Query {
    return set.#query;
  }
}

/** Whether a value is a set of rows. */
export function isRowSet(value: unknown): value is QueryHolder {
  return value instanceof QueryHolder;
}

/** The query of a set. */
export function queryOf(set: object): Query {
  return QueryHolder.queryOf(set as QueryHolder);
}

const noJoins: readonly Join[] = [];

/** The rows of a model's table that meet a condition, or all of them. */
export function tableQuery(model: ModelDefinition, where: Term | null = null): Query {
  return { model, where, joins: noJoins, order: undefined, actor: undefined };
}

/** The rows of a query that also meet a condition. */
export function narrow(
  { model, where, joins, order, actor }: Query,
  condition: Term | null,
): Query {
  return {
    model,
    where: where && condition ? and(where, condition) : (where ?? condition),
    joins,
    order,
    actor,
  };
}
