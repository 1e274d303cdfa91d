import type {
  CatalogueColumn,
  CatalogueColumns,
  CatalogueTable,
} from '../../../schema/catalogue.js';
import { liveName } from '../../../schema/earlier-steps.js';
import { columnIn } from '../../../schema/live-names.js';
import type { SchemaChange, SchemaSession } from '../../../schema/schema-dialect.js';
import { splitTable } from '../../../schema/table-names.js';

/** What the schema editors of the built-in engines have in common. */
export abstract class BaseEditor {
  /** The changes that a dry run has shown and not made. */
  protected readonly pending: SchemaChange[] = [];

  constructor(protected readonly session: SchemaSession) {}

  translate(sql: string): string {
    return sql;
  }

  execute(sql: string): Promise<void> {
    return this.session.execute(sql);
  }

  async liveColumns(table: string): Promise<CatalogueColumns | undefined> {
    const { name, schema } = splitTable(table);
    const { catalogue } = this.session;
    return catalogue?.reader.columns(catalogue.query, name, schema);
  }

  async liveTable(table: string): Promise<CatalogueTable | undefined> {
    const found = await this.liveColumns(table);
    const { catalogue } = this.session;
    if (!found || !catalogue) return undefined;
    return (await catalogue.reader.schemas(catalogue.query, [found.schema], [found.name]))
      .tables[0];
  }

  /** A column, with its table, under the names that they have until a dry run's changes are made. */
  protected async liveColumn(
    table: string,
    column: string,
  ): Promise<{ table: CatalogueTable; column: CatalogueColumn } | undefined> {
    const name = liveName(this.pending, table, column);
    const live = name && (await this.liveTable(name.table));
    const found = live && columnIn(live, name.column);
    return found && { table: live, column: found };
  }

  /** Runs a query that is written with standard quoting. */
  protected query<Row = Record<string, unknown>>(sql: string): Promise<Row[]> {
    return this.session.query(this.translate(sql));
  }

  protected async exists(sql: string): Promise<boolean> {
    return (await this.query(sql)).length > 0;
  }
}
