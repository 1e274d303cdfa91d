import type { ModelDefinition } from '../model/definition.js';
import { Expression } from './expression.js';
import { columnNode, type SqlNode } from './node.js';
import type { Plan } from './plan.js';

type ColumnMap = Record<string, Expression<unknown>>;

const cache = new WeakMap<ModelDefinition, { key: SqlNode | undefined; columns: ColumnMap }>();

/** A model's fields as expressions on the table that goes by `alias`. */
export function aliasedColumns(model: ModelDefinition, alias: string): ColumnMap {
  const entries = model.fields.map((field) => [
    field.name,
    new Expression(columnNode(field, alias)),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

/** A model's fields as expressions on its own table. */
export function columnsOf(model: ModelDefinition): ColumnMap {
  // A field gets a new node whenever its model's database changes.
  const key = model.fields[0]?.node;
  const known = cache.get(model);
  if (known && known.key === key) return known.columns;
  const columns = aliasedColumns(model, model.tableName);
  cache.set(model, { key, columns });
  return columns;
}

/** Calls a user's function with the columns of a plan's model and of the tables joined to it. */
export function withColumns(plan: Plan, input: unknown): unknown {
  if (typeof input !== 'function') return input;
  const joined: Record<string, ColumnMap> = {};
  for (const { name, model, alias } of plan.joins) {
    if (name) joined[name] = aliasedColumns(model, alias);
  }
  return input(columnsOf(plan.model), joined);
}
