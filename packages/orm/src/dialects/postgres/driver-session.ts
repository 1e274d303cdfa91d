import type pg from 'pg';
import type { Bindings, RawRow, Result } from '../../connection/driver.js';
import { asFailure } from '../../connection/error-text.js';
import type { PooledSession } from '../../connection/pool.js';
import { DatabaseConnectionError, TransactionError } from '../../errors.js';
import { postgresError } from './driver-errors.js';
import type { StatementNames } from './driver-statements.js';
import { postgresBinding } from './driver-values.js';

type Answer = pg.QueryArrayResult<RawRow>;

/** What a statement fails with when a table changed after it was prepared. */
const stalePlanCodes = new Set(['0A000', '26000', '42804', '42883']);
const schemaCommands = new Set(['ALTER', 'DROP']);

function toResult(answer: Answer): Result {
  return {
    rows: answer.rows,
    count: answer.rowCount ?? 0,
    insertId: undefined,
    columnNames: () => answer.fields.map((field) => field.name),
  };
}

/** One connection to PostgreSQL. */
export class PostgresSession implements PooledSession {
  readonly failureSpoils = true;
  readonly #client: pg.Client & { ref?(): void; unref?(): void };
  readonly #names: StatementNames;
  #begun = false;
  #broken = false;
  #dedicated = false;

  constructor(client: pg.Client, names: StatementNames) {
    this.#client = client;
    this.#names = names;
    client.on('error', () => {
      this.#broken = true;
    });
  }

  get inTransaction(): boolean {
    return this.#begun && !this.#broken;
  }

  get reusable(): boolean {
    return !this.#broken && !this.#dedicated && !this.#names.isWorn;
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const name = this.#dedicated ? undefined : this.#names.nameFor(sql);
    try {
      return toResult(await this.#send(sql, parameters, name));
    } catch (error) {
      const stale = name && stalePlanCodes.has((error as { engineCode?: string }).engineCode ?? '');
      if (stale) this.#names.schemaChanged();
      if (!stale || this.#begun) throw error;
      return toResult(await this.#send(sql, parameters));
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const ownTransaction = !this.#begun;
    if (ownTransaction) await this.begin();
    try {
      await this.#send(`declare weppy_rows no scroll cursor for ${sql}`, parameters);
      for (let full = true; full; ) {
        const answer = await this.#send(`fetch ${size} from weppy_rows`, []);
        if (answer.rows.length > 0) yield toResult(answer);
        full = answer.rows.length === size;
      }
    } finally {
      // This fails only after an error that is already on its way to the caller.
      const end = ownTransaction ? this.rollback() : this.#send('close weppy_rows', []);
      await end.catch(() => undefined);
    }
  }

  async begin(): Promise<void> {
    await this.#send('begin', []);
    this.#begun = true;
  }

  async commit(): Promise<void> {
    const { command } = await this.#send('commit', []);
    this.#begun = false;
    if (command !== 'COMMIT') {
      throw new TransactionError(
        'PostgreSQL rolled the transaction back, as a statement in it failed',
      );
    }
  }

  async rollback(): Promise<void> {
    await this.#send('rollback', []);
    this.#begun = false;
  }

  async dedicate(): Promise<() => unknown> {
    this.#dedicated = true;
    await this.#send('reset lock_timeout', []);
    return () => this.#names.schemaChanged();
  }

  abort(): void {
    this.#broken = true;
    this.#client.connection.stream.destroy();
  }

  setActive(active: boolean): void {
    if (active) this.#client.ref?.();
    else this.#client.unref?.();
  }

  async close(): Promise<void> {
    if (this.#broken) return this.abort();
    this.setActive(true);
    const unanswered = setTimeout(() => this.abort(), 1000);
    await this.#client.end().catch(() => undefined);
    clearTimeout(unanswered);
  }

  #send(text: string, parameters: Bindings, name?: string): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const values = parameters.map(postgresBinding);
      this.#client.query<RawRow>({ text, values, name, rowMode: 'array' }, (failure, answers) => {
        if (failure) {
          const error = postgresError(asFailure(failure), text, parameters);
          if (error instanceof DatabaseConnectionError) this.#broken = true;
          return reject(error);
        }
        const answer: Answer = Array.isArray(answers) ? answers.at(-1) : answers;
        if (schemaCommands.has(answer.command)) this.#names.schemaChanged();
        resolve(answer);
      });
    });
  }
}
