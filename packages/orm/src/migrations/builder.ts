import type { DataStep } from '../engines/sql/schema/access.js';
import type {
  ColumnDescription,
  ForeignKeyDescription,
  IndexDescription,
  TableDescription,
} from '../schema/description.js';
import {
  columnList,
  labelList,
  normalizeColumn,
  normalizeForeignKey,
  normalizeIndex,
  normalizeTable,
} from '../schema/normalize.js';
import { describeSchemaStep, type SchemaStep } from '../schema/steps.js';
import { plainValue, valueText } from '../schema/value-text.js';

type FilledColumn = ColumnDescription & { readonly fill?: unknown };

/** Anything that a migration does. */
export type MigrationStep =
  | SchemaStep
  | { readonly kind: 'sql'; readonly sql: string | Readonly<Record<string, string | null>> }
  | { readonly kind: 'run'; readonly work: DataStep }
  | { readonly kind: 'assume'; readonly steps: readonly SchemaStep[] };

/** Whether a step is one that the schema description can follow. */
export function isSchemaStep(step: MigrationStep): step is SchemaStep {
  return 'table' in step;
}

/** Says what a step does, in a few words. */
export function describeStep(step: MigrationStep): string {
  if (isSchemaStep(step)) return describeSchemaStep(step);
  if (step.kind !== 'sql')
    return step.kind === 'run' ? 'run a data step' : 'note changes made by other means';
  if (typeof step.sql !== 'string') return 'run SQL';
  const line = step.sql.trim().replace(/\s+/g, ' ');
  return line.length > 60 ? `${line.slice(0, 57)}...` : line;
}

function filled(column: FilledColumn): { definition: ColumnDescription; fill?: unknown } {
  const { fill, ...rest } = column ?? {};
  const definition = normalizeColumn(rest);
  if (fill === undefined || fill === null) return { definition };
  if (definition.autoIncrement) throw new Error('an autoIncrement column cannot have a fill');
  valueText(fill, definition);
  return { definition, fill: plainValue(fill, definition) };
}

/**
 * The `m` given to `up` and `down`. Its methods only list steps, which run afterwards in order.
 *
 * @example
 * ```ts
 * m.renameTable('articles', 'posts');
 * m.renameColumn('posts', 'name', 'title');
 * m.dropIndex('posts', 'posts__slug__idx');
 * m.dropForeignKey('posts', ['editor']);
 * m.dropColumn('posts', 'editor');
 * ```
 */
export class MigrationBuilder {
  readonly #steps: MigrationStep[];

  constructor(steps: MigrationStep[]) {
    this.#steps = steps;
  }

  /**
   * Creates a table with its keys and indexes.
   *
   * @example
   * ```ts
   * m.createTable('tags', {
   *   columns: { id: { type: 'int', autoIncrement: true }, name: { type: 'string' } },
   * });
   * ```
   */
  createTable(table: string, definition: TableDescription): void {
    this.#steps.push({ kind: 'createTable', table, definition: normalizeTable(definition) });
  }

  dropTable(table: string): void {
    this.#steps.push({ kind: 'dropTable', table });
  }

  renameTable(table: string, to: string): void {
    this.#steps.push({ kind: 'renameTable', table, to });
  }

  /**
   * Adds a column; existing rows get its `fill`, else its `default`, else null.
   *
   * @example
   * ```ts
   * m.addColumn('posts', 'views', { type: 'int', default: 0 });
   * ```
   */
  addColumn(table: string, column: string, definition: FilledColumn): void {
    this.#steps.push({ kind: 'addColumn', table, column, ...filled(definition) });
  }

  /**
   * Gives a column a whole new definition; `fill` replaces its nulls.
   *
   * @example
   * ```ts
   * m.alterColumn('posts', 'title', { type: 'string', length: 500, fill: 'Untitled' });
   * ```
   */
  alterColumn(table: string, column: string, definition: FilledColumn): void {
    this.#steps.push({ kind: 'alterColumn', table, column, ...filled(definition) });
  }

  dropColumn(table: string, column: string): void {
    this.#steps.push({ kind: 'dropColumn', table, column });
  }

  renameColumn(table: string, column: string, to: string): void {
    this.#steps.push({ kind: 'renameColumn', table, column, to });
  }

  /**
   * Renames a label of an enum column, or of a list of enums, in its rows too.
   *
   * @example
   * ```ts
   * m.renameLabel('posts', 'state', 'draft', 'unsent');
   * ```
   */
  renameLabel(table: string, column: string, label: string, to: string): void {
    labelList([label, to]);
    this.#steps.push({ kind: 'renameLabel', table, column, label, to });
  }

  /** Replaces the primary key; an empty list removes it. */
  setPrimaryKey(table: string, columns: readonly string[]): void {
    this.#steps.push({ kind: 'setPrimaryKey', table, columns: columnList(columns) });
  }

  /**
   * Adds an index on columns or expressions.
   *
   * @example
   * ```ts
   * m.addIndex('posts', 'posts_by_slug', { columns: ['slug'], unique: true });
   * ```
   */
  addIndex(table: string, index: string, definition: IndexDescription): void {
    this.#steps.push({ kind: 'addIndex', table, index, definition: normalizeIndex(definition) });
  }

  dropIndex(table: string, index: string): void {
    this.#steps.push({ kind: 'dropIndex', table, index });
  }

  renameIndex(table: string, index: string, to: string): void {
    this.#steps.push({ kind: 'renameIndex', table, index, to });
  }

  /**
   * Makes columns refer to those of a table.
   *
   * @example
   * ```ts
   * m.addForeignKey('posts', { columns: ['author'], table: 'authors', references: ['id'] });
   * ```
   */
  addForeignKey(table: string, definition: ForeignKeyDescription): void {
    this.#steps.push({ kind: 'addForeignKey', table, definition: normalizeForeignKey(definition) });
  }

  dropForeignKey(table: string, columns: readonly string[]): void {
    this.#steps.push({ kind: 'dropForeignKey', table, columns: columnList(columns) });
  }

  /**
   * Runs one statement: standard SQL for every engine, or each engine's own, with null for none.
   *
   * @example
   * ```ts
   * m.sql('update "posts" set "views" = 0');
   * m.sql({ postgres: 'create extension pg_trgm', mysql: null, sqlite: null });
   * ```
   */
  sql(sql: string | Readonly<Record<string, string | null>>): void {
    const statements =
      typeof sql === 'object' && sql !== null && !Array.isArray(sql)
        ? Object.values(sql)
        : [sql ?? 0];
    if (statements.some((it) => it !== null && typeof it !== 'string')) {
      throw new Error('sql takes one statement, or an object with one for each engine');
    }
    this.#steps.push({ kind: 'sql', sql });
  }

  /**
   * Runs a data step, which gets a Kysely instance inside the migration's transaction.
   *
   * @example
   * ```ts
   * m.run((db) => db.deleteFrom('posts').where('title', '=', '').execute());
   * ```
   */
  run(work: DataStep): void {
    if (typeof work !== 'function') throw new Error('run takes a function');
    this.#steps.push({ kind: 'run', work });
  }

  /**
   * Lists schema steps that raw SQL has made, so that `generate` knows of them; none is run.
   *
   * @example
   * ```ts
   * m.sql('alter table "posts" drop column "slug"');
   * m.assume((m) => m.dropColumn('posts', 'slug'));
   * ```
   */
  assume(list: (m: MigrationBuilder) => void): void {
    const steps: MigrationStep[] = [];
    list(new MigrationBuilder(steps));
    if (!steps.every(isSchemaStep)) throw new Error('assume takes only schema steps');
    this.#steps.push({ kind: 'assume', steps });
  }
}
