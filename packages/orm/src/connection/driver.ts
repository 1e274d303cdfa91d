/** A value that is there at once in an embedded database and later on a server. */
export type Awaitable<T> = T | Promise<T>;

/** One row's values, in the order they were selected. */
export type RawRow = unknown[];

/** The values bound to a statement. */
export type Bindings = readonly unknown[];

/** What a write gives back. */
export interface WriteResult {
  readonly rows: RawRow[];
  /** Rows matched, whether or not their values changed. */
  readonly count: number;
  /** The key that an insert generated, on an engine that reports one. */
  readonly insertId: number | bigint | undefined;
}

/** What any statement gives back. */
export interface Result extends WriteResult {
  columnNames(): readonly string[];
}

/** One physical connection, used by one caller at a time. It throws typed errors only. */
export interface Session {
  /** Whether a failed statement blocks the transaction until it is rolled back to a savepoint. */
  readonly failureNeedsRollback: boolean;
  /** False once the engine has ended the transaction by itself, or the connection is gone. */
  readonly inTransaction: boolean;
  run(sql: string, parameters: Bindings, firstOnly?: boolean): Awaitable<Result>;
  cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result>;
  begin(): Awaitable<unknown>;
  commit(): Awaitable<unknown>;
  rollback(): Awaitable<unknown>;
  /** Prepares for schema changes, and gives the step that undoes it. */
  dedicate(foreignKeys: boolean): Promise<() => unknown>;
  /** Cuts a server connection, failing the statement that runs on it. */
  abort(): void;
}

/** Somewhere to send statements: a database, or a transaction in it. */
export interface StatementRunner {
  read(sql: string, parameters: Bindings, firstOnly?: boolean): Awaitable<Result>;
  write(sql: string, parameters: Bindings, contain?: boolean): Awaitable<Result>;
  stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result>;
}

/** A runner that commits each statement, and lends sessions to transactions. */
export interface SessionProvider extends StatementRunner {
  /** What has to wait while a session is lent. */
  readonly blocks: 'nothing' | 'writes' | 'everything';
  acquire(): Awaitable<Session>;
  release(session: Session): void;
}

/** The connections to one database. */
export interface Driver extends SessionProvider {
  close(): Promise<void>;
}

/** The result of a statement that gives rows. */
export function rowsResult(rows: RawRow[], columnNames: () => readonly string[]): Result {
  return { rows, count: rows.length, insertId: undefined, columnNames };
}

/** An integer as a number where that is exact, and as a bigint where it is not. */
export function narrowInteger(value: bigint | string): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}
