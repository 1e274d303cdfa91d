import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver as KyselyDriver,
  type QueryResult,
} from 'kysely';
import { type Bindings, narrowInteger, type Result } from '../../../connection/driver.js';
import { Pool } from '../../../connection/pool.js';
import { DatabaseConnectionError, type DatabaseError } from '../../../errors.js';
import type { EngineDefinition } from '../definition.js';
import type { SqlDialect } from '../dialect.js';
import { asFailure, type ErrorTranslator, FailedStatement } from './errors.js';
import type { Settings } from './options.js';
import { ServerSession, type TransactionCommand } from './server-session.js';

type Bind = (parameters: Bindings) => Bindings;

/** What an engine needs when a program's own Kysely dialect connects to it. */
export interface ExternalDriverNeeds {
  readonly poolSize?: number;
  /** Takes back what the engine's dialect can only do through the built-in driver. */
  readonly dialect?: Partial<SqlDialect>;
  /** Finds out how this driver must be given its parameters. */
  binder?(driver: KyselyDriver): Promise<Bind>;
  readonly Session?: typeof ExternalSession;
}

const cannotStream =
  /not support(?:ed)? stream|stream\w* (?:is|are) not (?:yet )?(?:supported|implemented)|'cursor' is not present/i;

/** A value as the built-in drivers give it. */
function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return narrowInteger(value);
  if (value instanceof ArrayBuffer) return Buffer.from(value);
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return Array.isArray(value) ? value.map(plainValue) : value;
}

function toResult({ rows, numAffectedRows, insertId }: QueryResult<object>): Result {
  return {
    rows: rows.map((row) => Object.values(row).map(plainValue)),
    // Some dialects count no rows for a statement that returns them.
    count: Number(numAffectedRows || rows.length),
    insertId: insertId === undefined ? undefined : narrowInteger(insertId),
    columnNames: () => Object.keys(rows[0] ?? {}),
  };
}

const unknownError: ErrorTranslator = (failed) => failed.other(failed.cause.message, 'data');

/** A connection borrowed from another Kysely dialect, which does its own pooling. */
export class ExternalSession extends ServerSession {
  // What a failure does to an unknown engine's transaction is unknown, so assume the worst.
  readonly failureNeedsRollback = true;

  constructor(
    private readonly driver: KyselyDriver,
    private readonly connection: DatabaseConnection,
    private readonly bind: Bind = (parameters) => parameters,
    private readonly translateError = unknownError,
  ) {
    super();
  }

  override get reusable(): boolean {
    return false;
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const query = this.#compile(sql, parameters);
    try {
      return toResult(await this.connection.executeQuery(query));
    } catch (error) {
      throw this.#translate(error, sql, parameters);
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const query = this.#compile(sql, parameters);
    try {
      for await (const batch of this.connection.streamQuery<object>(query, size)) {
        yield toResult(batch);
      }
    } catch (error) {
      if (!cannotStream.test(asFailure(error).message))
        throw this.#translate(error, sql, parameters);
      const all = await this.run(sql, parameters);
      for (let start = 0; start < all.rows.length; start += size) {
        yield { ...all, rows: all.rows.slice(start, start + size) };
      }
    }
  }

  protected override async control(command: TransactionCommand): Promise<void> {
    await this.driver[`${command}Transaction`](this.connection, {}).catch((error) => {
      throw this.#translate(error, command, []);
    });
  }

  abort(): void {}

  setActive(): void {}

  async close(): Promise<void> {
    await this.driver.releaseConnection(this.connection).catch(() => undefined);
  }

  #compile(sql: string, parameters: Bindings): CompiledQuery {
    const query = CompiledQuery.raw(sql, [...this.bind(parameters)]);
    // Some dialects stream only what they can see is a select.
    const isSelect = /^\s*select\b/i.test(sql);
    return isSelect ? { ...query, query: { kind: 'SelectQueryNode' } } : query;
  }

  #translate(error: unknown, sql: string, parameters: Bindings): DatabaseError {
    return this.translateError(new FailedStatement(error, sql, parameters));
  }
}

/** Runs statements through any Kysely dialect. */
export class ExternalDriver extends Pool {
  readonly #destroy: () => Promise<void>;

  constructor(dialect: Dialect, settings: Settings, engine: EngineDefinition | undefined) {
    const {
      poolSize = settings.poolSize,
      binder,
      Session = ExternalSession,
    } = engine?.externalDriver ?? {};
    const driver = dialect.createDriver();
    let ready: Promise<void> | undefined;
    let bind: Bind | undefined;
    const connect = async (): Promise<ExternalSession> => {
      try {
        ready ??= driver.init().catch((error) => {
          ready = undefined;
          throw error;
        });
        await ready;
        bind ??= await binder?.(driver);
        return new Session(driver, await driver.acquireConnection(), bind, engine?.translateError);
      } catch (error) {
        const { message, code } = asFailure(error);
        throw new DatabaseConnectionError(`Cannot connect: ${message}`, { engineCode: code });
      }
    };
    super(connect, poolSize, settings.busyTimeout);
    this.#destroy = async () => ready && driver.destroy();
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#destroy();
  }
}
