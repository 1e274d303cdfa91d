import type { ModelDefinition } from '../meta/models/definition.js';
import { atNextDepth } from '../statement/correlation.js';
import type { Query } from '../statement/query.js';
import { columnTerm, type Term } from '../statement/term.js';
import { Expression } from './expression.js';

type ColumnMap = Record<string, Expression<unknown>>;

const cache = new WeakMap<Term, ColumnMap[]>();

/** A model's fields as expressions on the table that goes by `alias`. */
function aliasedColumns(model: ModelDefinition, alias: string, depth: number): ColumnMap {
  const entries = model.fields.map((field) => [
    field.name,
    new Expression(columnTerm(field, alias, depth)),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

/** A model's fields as expressions on its own table. */
export function columnsOf(model: ModelDefinition, depth = 0): ColumnMap {
  // A field gets a new term whenever its model's database changes.
  const key = model.fields[0]?.term as Term;
  const byDepth = cache.get(key) ?? [];
  if (byDepth.length === 0) cache.set(key, byDepth);
  byDepth[depth] ??= aliasedColumns(model, model.tableName, depth);
  return byDepth[depth];
}

/** Calls a user's function with the columns of a query's model and of the tables joined to it. */
export function withColumns({ model, joins }: Query, input: unknown): unknown {
  if (typeof input !== 'function') return input;
  return atNextDepth((depth) => {
    const joined: Record<string, ColumnMap> = {};
    for (const join of joins) {
      if (join.name) joined[join.name] = aliasedColumns(join.model, join.alias, depth);
    }
    return input(columnsOf(model, depth), joined);
  });
}
