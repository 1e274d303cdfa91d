import type { SchemaChange, SchemaSession } from '../../../schema/schema-dialect.js';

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

  /** Runs a query that is written with standard quoting. */
  protected query<Row = Record<string, unknown>>(sql: string): Promise<Row[]> {
    return this.session.query(this.translate(sql));
  }

  protected async exists(sql: string): Promise<boolean> {
    return (await this.query(sql)).length > 0;
  }
}
