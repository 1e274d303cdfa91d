import { sql } from 'kysely';
import type { ConstraintError } from '../errors.js';
import { referencesExist } from '../fields/database-rules.js';
import type { ModelField } from '../fields/model-field.js';
import type { Values } from './values.js';
import type { Write } from './write.js';

type KeyPart = [key: number, column: string, parent: string, parentColumn: string];

/** Tries each foreign key that the table itself declares, for an engine that names none. */
async function fromCatalog({ model, table, store }: Write, values: Values): Promise<ModelField[]> {
  const { connection, dialect } = store;
  if (!dialect.foreignKeys) return [];
  const parts = (await connection.inspect(dialect.foreignKeys(model.tableName))) as KeyPart[];
  const broken: ModelField[] = [];
  for (const [key, parent] of new Map(parts.map(([key, , parent]) => [key, parent]))) {
    const own = parts.filter((part) => part[0] === key);
    const written = own.flatMap(([, column, , to]) => {
      const field = model.fields.find((one) => one.column.toLowerCase() === column.toLowerCase());
      const value = (field && values[field.name]) ?? null;
      if (!field || value === null) return [];
      return [{ field, test: sql`${sql.id(parent, to)} = ${table.encode(field, value)}` }];
    });
    if (written.length === 0) continue;
    const tests = written.map(({ test }) => test);
    const query = sql`select 1 from ${sql.id(parent)} where ${sql.join(tests, sql` and `)} limit 1`;
    const found = await connection.inspect(query);
    if (found.length === 0) broken.push(...written.map(({ field }) => field));
  }
  return broken;
}

/** The fields whose values broke a foreign key, whether or not the model declares it. */
export async function brokenKeyFields(
  write: Write,
  error: ConstraintError,
  values: Values,
): Promise<ModelField[]> {
  const { model } = write;
  // When a key that other rows refer to is changed, the engine names their table.
  const own = error.table?.toLowerCase() === model.tableName.toLowerCase();
  const named = own ? error.columns.map((column) => column.toLowerCase()) : [];
  const broken = await fromCatalog(write, values);
  for (const field of model.fields) {
    const value = values[field.name] ?? null;
    if (value === null) continue;
    if (named.includes(field.column.toLowerCase())) broken.push(field);
    else if (field.type === 'reference' && !(await referencesExist(field, value)))
      broken.push(field);
  }
  return broken;
}
