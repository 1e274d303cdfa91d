import { setTimeout as sleep } from 'node:timers/promises';
import { CompiledQuery, type Kysely } from 'kysely';
import type { Connection } from '../connection/connection.js';
import type { SchemaDialect, SchemaEditor, SchemaSession } from './schema-dialect.js';

/** What changing a schema needs of a database. */
export interface SchemaStore {
  readonly connection: Connection;
  readonly dialect: { readonly schema?: SchemaDialect };
}

/** How a schema is opened. */
export interface EditOptions {
  readonly dryRun?: boolean;
  /** Takes neither the lock nor a connection of its own. */
  readonly readOnly?: boolean;
  readonly lockTimeout?: number;
  readonly onWaiting?: () => void;
  readonly onStatement?: (sql: string) => void;
}

/** An open schema: the engine's editor and the connection under it. */
export interface SchemaAccess {
  readonly engine: string;
  readonly editor: SchemaEditor;
  readonly session: SchemaSession;
  // biome-ignore lint/suspicious/noExplicitAny: the tables of a past schema have no types
  readonly kysely: Kysely<any>;
}

const pollInterval = 100;

function sessionOn(connection: Connection, options: EditOptions): SchemaSession {
  const { dryRun = false, lockTimeout = 600_000, onWaiting, onStatement } = options;
  const query = async <Row>(sql: string): Promise<Row[]> =>
    (await connection.kysely.executeQuery<Row>(CompiledQuery.raw(sql))).rows;
  return {
    dryRun,
    query,
    async execute(sql) {
      onStatement?.(sql);
      if (!dryRun) await query(sql);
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
  { connection, dialect }: SchemaStore,
  options: EditOptions,
  work: (access: SchemaAccess) => Promise<Result>,
): Promise<Result> {
  const { schema } = dialect;
  if (!schema) {
    throw new Error(
      `The "${connection.engine}" dialect has no \`schema\`, so it cannot create or migrate tables.`,
    );
  }
  const looksOnly = options.dryRun || options.readOnly;
  const open = async (): Promise<Result> => {
    const session = sessionOn(connection, options);
    const editor = await schema.open(session);
    const run = (): Promise<Result> =>
      work({ engine: connection.engine, editor, session, kysely: connection.kysely });
    try {
      return await (looksOnly ? run() : editor.locked(run));
    } finally {
      editor.close?.();
    }
  };
  return looksOnly ? open() : connection.dedicated(open);
}
