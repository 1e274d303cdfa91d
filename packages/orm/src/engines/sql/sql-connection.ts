import {
  type Compilable,
  type CompiledQuery,
  type DatabaseConnection,
  Kysely,
  type Driver as KyselyDriver,
  type QueryResult,
} from 'kysely';
import { Connection } from '../../connection/connection.js';
import type { Awaitable, RawRow, Result, StatementRunner } from '../../connection/driver.js';
import { Transaction } from '../../connection/transaction.js';
import { TransactionError } from '../../errors.js';
import type { Untyped } from '../../meta/fields/options.js';
import type { Grammar, OpenedDatabase } from './definition.js';
import type { Settings } from './driver/options.js';
import type { ResolvedDialect } from './resolve-dialect.js';

const startsAsRead = /^[\s(]*(?:select|with|values|show)\b/i;
const changesSchema = /(?:^|;)\s*(?:--.*\s*)*(?:alter|create|drop|rename)\b/i;
const writesOrLocks = /(?<!["`\w])(?:insert|update|delete|merge|into|share)(?!["`\w])/i;

/** Hears of the statement that changed the schema; without one, anything may have changed. */
type SchemaListener = (statement?: string) => void;

/** When in doubt it is a write, which is always safe, only slower. */
function isRead({ sql }: CompiledQuery): boolean {
  return startsAsRead.test(sql) && !writesOrLocks.test(sql);
}

function toObjects<R>(result: Result): R[] {
  if (result.rows.length === 0) return [];
  const names = result.columnNames();
  return result.rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])) as R);
}

function bridge(
  currentRunner: () => StatementRunner,
  onSchemaChange: SchemaListener,
): DatabaseConnection {
  async function executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const { sql, parameters } = query;
    if (isRead(query)) return { rows: toObjects(await currentRunner().read(sql, parameters)) };
    const result = await currentRunner().write(sql, parameters);
    if (changesSchema.test(sql)) onSchemaChange(sql);
    return {
      rows: toObjects(result),
      numAffectedRows: BigInt(result.count),
      insertId: result.insertId === undefined ? undefined : BigInt(result.insertId),
    };
  }
  return {
    executeQuery,
    async *streamQuery<R>(query: CompiledQuery, size = 1000): AsyncGenerator<QueryResult<R>> {
      if (!isRead(query)) return yield await executeQuery<R>(query);
      for await (const batch of currentRunner().stream(query.sql, query.parameters, size)) {
        yield { rows: toObjects(batch) };
      }
    },
  };
}

async function nothing(): Promise<void> {}

async function refuseTransaction(): Promise<never> {
  throw new TransactionError(
    'Use db.transaction() in place of db.kysely.transaction(): db.kysely and the models both join it',
  );
}

/** A Kysely instance whose statements go wherever the calling code's other statements go. */
function joinedKysely(grammar: Grammar, connection: DatabaseConnection): Kysely<Untyped> {
  const driver: KyselyDriver = {
    init: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    beginTransaction: refuseTransaction,
    commitTransaction: refuseTransaction,
    rollbackTransaction: nothing,
    destroy: nothing,
  };
  return new Kysely({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => grammar.createAdapter(),
      createQueryCompiler: () => grammar.createQueryCompiler(),
      createIntrospector: (db) => grammar.createIntrospector(db),
    },
  });
}

/** A connection to a database that speaks SQL. */
export class SqlConnection extends Connection {
  readonly kysely: Kysely<Untyped>;
  readonly maxParameters: number;
  onSchemaChange: SchemaListener | undefined;

  constructor(
    readonly engine: string,
    readonly dialect: ResolvedDialect,
    { driver, grammar }: OpenedDatabase,
    settings: Settings,
  ) {
    super(driver, { ...settings, savepoint: dialect.savepoint });
    this.kysely = joinedKysely(
      grammar,
      bridge(
        () => this.runner,
        (statement) => this.#schemaChanged(statement),
      ),
    );
    this.maxParameters = dialect.maxParameters;
  }

  /** Reads what the library needs to know of a table, which the query log does not report. */
  async inspect(query: Compilable): Promise<RawRow[]> {
    const { sql, parameters } = query.compile();
    return (await this.executor.read(sql, parameters, false)).rows;
  }

  /** The same for a read that may fail, and must then leave the transaction usable. */
  async attempt({ sql, parameters }: CompiledQuery): Promise<RawRow[]> {
    const { executor } = this;
    const isInside = executor instanceof Transaction;
    return (await (isInside ? executor.attempt(sql, parameters) : executor.read(sql, parameters)))
      .rows;
  }

  override dedicated<T>(work: () => Awaitable<T>, options?: { foreignKeys?: boolean }): Promise<T> {
    return super.dedicated(work, options).finally(() => this.onSchemaChange?.());
  }

  #schemaChanged(statement: string | undefined): void {
    const tell = (): void => this.onSchemaChange?.(statement);
    tell();
    if (!this.inTransaction) return;
    // Until the transaction ends, other connections still see the old schema.
    void this.afterCommit(tell);
    this.afterRollback(tell);
  }
}
