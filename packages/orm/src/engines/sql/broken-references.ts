import { sql } from 'kysely';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { SelectBuilder } from './clauses.js';
import type { SqlEngine } from './sql-engine.js';
import { tableId } from './table-names.js';

type KeyPart = [key: number, column: string, parent: string, parentColumn: string];

/** Tries each foreign key that the table itself declares, for an engine that names none. */
export async function brokenReferences(
  engine: SqlEngine,
  model: ModelDefinition,
  values: Record<string, unknown>,
): Promise<ModelField[]> {
  const { connection, dialect } = engine;
  if (!dialect.foreignKeys) return [];
  const { kysely } = connection;
  const keys = dialect.foreignKeys(model.tableName, model.tableSchema);
  const parts = (await connection.inspect({ compile: () => keys.compile(kysely) })) as KeyPart[];
  const broken: ModelField[] = [];
  for (const [key, parent] of new Map(parts.map(([key, , parent]) => [key, parent]))) {
    const own = parts.filter((part) => part[0] === key);
    const written = own.flatMap(([, column, , to]) => {
      const field = model.fields.find((one) => one.column.toLowerCase() === column.toLowerCase());
      const value = (field && values[field.name]) ?? null;
      if (!field || value === null) return [];
      return [{ field, test: sql`${sql.id(parent, to)} = ${engine.encode(field.codec, value)}` }];
    });
    if (written.length === 0) continue;
    const tests = written.map(({ test }) => test);
    const all = kysely
      .selectFrom(tableId({ tableName: parent, tableSchema: model.tableSchema }) as never)
      .select(sql.lit(1) as never) as SelectBuilder;
    const query = all.where(sql.join(tests, sql` and `) as never);
    const found = await connection.inspect(dialect.page(query, 1));
    if (found.length === 0) broken.push(...written.map(({ field }) => field));
  }
  return broken;
}
