import type { Awaitable, Bindings, Result, StatementRunner } from './driver.js';
import type { ConnectionSettings, QueryEvent } from './settings.js';

/** Reports each statement that it passes on to `onQuery`. */
export class LoggedRunner implements StatementRunner {
  constructor(
    private readonly runner: StatementRunner,
    private readonly settings: ConnectionSettings,
  ) {}

  read(sql: string, parameters: Bindings, firstOnly?: boolean): Promise<Result> {
    return this.#time(sql, parameters, () => this.runner.read(sql, parameters, firstOnly));
  }

  write(sql: string, parameters: Bindings, contain?: boolean): Promise<Result> {
    return this.#time(sql, parameters, () => this.runner.write(sql, parameters, contain));
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const batches = this.runner.stream(sql, parameters, size);
    try {
      const first = await this.#time(sql, parameters, () => batches.next());
      if (first.done) return;
      yield first.value;
      yield* batches;
    } finally {
      await batches.return(undefined);
    }
  }

  async #time<T>(sql: string, parameters: Bindings, work: () => Awaitable<T>): Promise<T> {
    const start = performance.now();
    try {
      const result = await work();
      this.#report({ sql, parameters, duration: performance.now() - start });
      return result;
    } catch (error) {
      this.#report({ sql, parameters, duration: performance.now() - start, error });
      throw error;
    }
  }

  #report(event: QueryEvent): void {
    const { onQuery, onHookError } = this.settings;
    try {
      const outcome: unknown = onQuery?.(event);
      if (outcome instanceof Promise) outcome.catch(onHookError);
    } catch (error) {
      onHookError(error);
    }
  }
}
