import { setTimeout as sleep } from 'node:timers/promises';
import { CompiledQuery, type Kysely, type Sql, sql } from 'kysely';
import type { Untyped } from '../../../meta/fields/options.js';
import { withinNameLimit } from '../../../schema/name-limit.js';
import type { SchemaChange, SchemaEditor, SchemaSession } from '../../../schema/schema-dialect.js';
import { queryOn } from '../catalogue/read.js';
import type { SelectBuilder } from '../clauses.js';
import type { SqlConnection } from '../sql-connection.js';
import { quoteName, quoteTable } from './ddl.js';
import { LiveChanges } from './live-changes.js';

/** How a schema is opened. */
export interface EditOptions {
  readonly dryRun?: boolean;
  /** Takes neither the lock nor a connection of its own. */
  readonly readOnly?: boolean;
  readonly lockTimeout?: number;
  readonly onWaiting?: () => void;
  readonly onStatement?: (sql: string) => void;
}

/** A migration's own code, which reads and writes rows. */
export type DataStep = (db: Kysely<Untyped>, tools: { engine: string; sql: Sql }) => unknown;

/** A select from one table, whose parts are SQL with standard quoting. */
interface TextSelect {
  readonly table: string;
  readonly columns: string;
  readonly where?: string;
  readonly order?: string;
  readonly limit: number;
  readonly offset?: number;
}

/** An open schema: the engine's editor, and the rows of tables that no model describes. */
export class SchemaAccess {
  #live: LiveChanges;

  constructor(
    readonly connection: SqlConnection,
    readonly editor: SchemaEditor,
    readonly session: SchemaSession,
  ) {
    this.#live = new LiveChanges(this);
  }

  /** Forgets what the steps of an earlier migration did. */
  beginMigration(): void {
    this.#live = new LiveChanges(this);
  }

  /** Makes one change, running `check` first at a time when nobody can write to the table. */
  async apply(change: SchemaChange, check = async (): Promise<void> => {}): Promise<void> {
    const live = await this.#live.fit(
      withinNameLimit(change, this.connection.dialect.maxNameBytes),
    );
    if (live) await this.editor.apply(live, check);
  }

  async runDataStep(work: DataStep): Promise<void> {
    await work(this.connection.kysely, { engine: this.connection.engine, sql });
  }

  select<Row>({ table, columns, where, order, limit, offset }: TextSelect): Promise<Row[]> {
    const { kysely, dialect } = this.connection;
    const raw = (text: string): never => sql.raw(this.editor.translate(text)) as never;
    let query = kysely.selectFrom(raw(quoteTable(table))).select(raw(columns)) as SelectBuilder;
    if (where) query = query.where(raw(where));
    if (order) query = query.orderBy(raw(order));
    const page = dialect.page(query, limit, offset ? sql.lit(offset) : undefined);
    return this.session.query(page.compile().sql);
  }

  /** Whether a table has a row, or one in which a column is null or is not. */
  async hasRow(table: string, column?: string, isNull = false): Promise<boolean> {
    const where = column && `${quoteName(column)} is ${isNull ? 'null' : 'not null'}`;
    return (await this.select({ table, columns: '1 as one', where, limit: 1 })).length > 0;
  }
}

const pollInterval = 100;

function sessionOn(connection: SqlConnection, options: EditOptions): SchemaSession {
  const { dryRun = false, lockTimeout = 600_000, onWaiting, onStatement } = options;
  const query = async <Row>(text: string): Promise<Row[]> =>
    (await connection.kysely.executeQuery<Row>(CompiledQuery.raw(text))).rows;
  const reader = connection.dialect.catalogue;
  return {
    dryRun,
    query,
    catalogue: reader && { reader, query: queryOn(connection) },
    async execute(text) {
      onStatement?.(text);
      if (!dryRun) await query(text);
    },
    transaction: (work) => connection.transaction(work),
    async waitFor(attempt) {
      const deadline = performance.now() + lockTimeout;
      for (let first = true; !(await attempt()); first = false) {
        if (first) onWaiting?.();
        if (performance.now() >= deadline) {
          throw new Error(
            `Another process held the migration lock for over ${lockTimeout} ms. Let it finish, or raise lockTimeout.`,
          );
        }
        await sleep(pollInterval);
      }
    },
  };
}

/** Runs work on one connection of its own, holding the schema lock, unless it only looks. */
export async function editSchema<Result>(
  connection: SqlConnection,
  options: EditOptions,
  work: (access: SchemaAccess) => Promise<Result>,
): Promise<Result> {
  const { schema } = connection.dialect;
  if (!schema) {
    throw new Error(
      `The "${connection.engine}" dialect has no \`schema\`, so it cannot create or migrate tables.`,
    );
  }
  const looksOnly = options.dryRun || options.readOnly;
  const open = async (): Promise<Result> => {
    const session = sessionOn(connection, options);
    const editor = await schema.open(session);
    const run = (): Promise<Result> => work(new SchemaAccess(connection, editor, session));
    try {
      return await (looksOnly ? run() : editor.locked(run));
    } finally {
      editor.close?.();
    }
  };
  return looksOnly ? open() : connection.dedicated(open);
}
