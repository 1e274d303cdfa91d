/** One finished statement, as the query log sees it. */
export interface QueryEvent {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** Milliseconds, any wait for a lock or a connection included. */
  readonly duration: number;
  readonly error?: unknown;
}

/** What a connection needs to know besides its driver. Times are in milliseconds. */
export interface ConnectionSettings {
  readonly busyTimeout: number;
  readonly pipeTimeout: number;
  readonly onQuery?: (event: QueryEvent) => void;
  readonly onHookError: (error: unknown) => void;
  /** The engine's statement that does this to a savepoint. */
  savepoint(action: 'create' | 'release' | 'rollback', name: string): string;
}
