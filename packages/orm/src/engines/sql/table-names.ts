import {
  type InsertQueryBuilder,
  type InsertQueryNode,
  type Kysely,
  type RawBuilder,
  sql,
  TableNode,
} from 'kysely';
import type { Untyped } from '../../meta/fields/options.js';
import type { ModelMeta } from '../../meta/models/meta.js';

// Given as a string, a name is split by Kysely at each dot and at " as ".

type Named = Pick<ModelMeta, 'tableName' | 'tableSchema'>;

/** A model's table, with its schema if it names one. Its columns go by the table's name alone. */
export function tableId({ tableName, tableSchema }: Named): RawBuilder<unknown> {
  return tableSchema === undefined ? sql.id(tableName) : sql.id(tableSchema, tableName);
}

/** The start of an insert into a model's table. */
export function insertInto(
  kysely: Kysely<Untyped>,
  { tableName, tableSchema }: Named,
): InsertQueryBuilder<Untyped, Untyped, Untyped> {
  const into =
    tableSchema === undefined
      ? TableNode.create(tableName)
      : TableNode.createWithSchema(tableSchema, tableName);
  return kysely.insertInto('unnamed').withPlugin({
    transformQuery: ({ node }) => ({ ...(node as InsertQueryNode), into }),
    transformResult: async ({ result }) => result,
  });
}
