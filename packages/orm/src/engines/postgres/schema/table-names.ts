import type { SchemaSession } from '../../../schema/schema-dialect.js';
import type { SchemaStep, StepOf } from '../../../schema/steps.js';
import { qualify, splitTable } from '../../../schema/table-names.js';
import { quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';

/** An expression for a table or an index in the catalogue, which is null if there is none. */
export const relation = (name: string): string => `to_regclass(${quoteText(quoteTable(name))})`;

/** The name of something that lives in the same schema as a table. */
export const inSchemaOf = (table: string, name: string): string =>
  qualify(name, splitTable(table).schema);

/** The statement that makes the schema in which a step puts a table, if it is missing. */
export async function schemaStatements(
  session: SchemaSession,
  step: SchemaStep,
): Promise<string[]> {
  const made = step.kind === 'createTable' ? step.table : step.kind === 'renameTable' && step.to;
  const schema = made && splitTable(made).schema;
  if (!schema) return [];
  // Even with `if not exists`, the statement needs the right to make schemas.
  const found = await session.query(
    `select 1 from pg_namespace where nspname = ${quoteText(schema)}`,
  );
  return found.length > 0 ? [] : [`create schema if not exists ${quoteName(schema)}`];
}

/** The statements that give a table another name, another schema or both. */
export async function renameTable(
  session: SchemaSession,
  { table, to }: StepOf<'renameTable'>,
): Promise<string[]> {
  const [old, next] = [splitTable(table), splitTable(to)];
  const statements =
    old.name === next.name
      ? []
      : [`alter table ${quoteTable(table)} rename to ${quoteName(next.name)}`];
  if (old.schema === next.schema) return statements;
  const [{ home = 'public' } = {}] = await session.query<{ home?: string }>(
    'select current_schema()::text as home',
  );
  const renamed = quoteTable(inSchemaOf(table, next.name));
  return [...statements, `alter table ${renamed} set schema ${quoteName(next.schema ?? home)}`];
}
