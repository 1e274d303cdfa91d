import type pg from 'pg';
import type { Bindings, RawRow, Result } from '../../../connection/driver.js';
import { DatabaseConnectionError, type DatabaseError, TransactionError } from '../../../errors.js';
import { FailedStatement } from '../../sql/driver/errors.js';
import { ServerSession, type TransactionCommand } from '../../sql/driver/server-session.js';
import type { PostgresConfig } from './config.js';
import { postgresError } from './errors.js';
import { applySettings, type LocalSettings } from './settings.js';
import type { StatementNames } from './statements.js';
import { postgresBinding } from './values.js';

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

/** One connection to PostgreSQL, or to a pooler in front of it. */
export class PostgresSession extends ServerSession {
  readonly failureNeedsRollback = true;
  /** Present behind a pooler. */
  #local: LocalSettings | undefined;

  constructor(
    private readonly client: pg.Client & { ref?(): void; unref?(): void },
    private readonly Query: typeof pg.Query,
    private readonly names: StatementNames,
  ) {
    super();
    client.on('error', () => {
      this.broken = true;
    });
  }

  override get reusable(): boolean {
    return super.reusable && !this.names.isExhausted;
  }

  async open(config: PostgresConfig, busyTimeout: number): Promise<void> {
    await this.client.connect();
    this.#local = await applySettings(this.client, config, busyTimeout);
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    if (this.#local) return toResult(await this.#sendPooled(sql, parameters, this.#local));
    const name = this.dedicated ? undefined : this.names.nameFor(sql);
    try {
      return toResult(await this.#send(sql, parameters, name));
    } catch (error) {
      const stale = name && stalePlanCodes.has((error as { engineCode?: string }).engineCode ?? '');
      if (stale) this.names.schemaChanged();
      if (!stale || this.begun) throw error;
      return toResult(await this.#send(sql, parameters));
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const ownTransaction = !this.begun;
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

  protected override async control(step: TransactionCommand): Promise<void> {
    const text = step === 'begin' && this.#local ? `begin; ${this.#local.statements}` : step;
    const { command } = await this.#send(text, []);
    if (step !== 'commit' || command === 'COMMIT') return;
    this.begun = false;
    throw new TransactionError(
      'PostgreSQL rolled the transaction back, as a statement in it failed',
    );
  }

  override async dedicate(): Promise<() => unknown> {
    this.dedicated = true;
    if (this.#local) this.#local = this.#local.without('lock_timeout');
    else await this.#send('reset lock_timeout', []);
    return () => this.names.schemaChanged();
  }

  abort(): void {
    this.broken = true;
    this.client.connection.stream.destroy();
  }

  setActive(active: boolean): void {
    if (active) this.client.ref?.();
    else this.client.unref?.();
  }

  async close(): Promise<void> {
    if (this.broken) return this.abort();
    this.setActive(true);
    const unanswered = setTimeout(() => this.abort(), 1000);
    await this.client.end().catch(() => undefined);
    clearTimeout(unanswered);
  }

  async #sendPooled(sql: string, parameters: Bindings, local: LocalSettings): Promise<Answer> {
    if (this.begun) return this.#send(sql, parameters);
    try {
      return await this.#send(sql, parameters, undefined, local);
    } catch (error) {
      // `vacuum` and its like refuse to share a transaction, even with settings.
      if ((error as DatabaseError).engineCode !== '25001') throw error;
      if (!local.changeNames) return this.#send(sql, parameters);
      throw new TransactionError(
        `${(error as Error).message}, and behind a pooler the URL's schema holds only inside one. Run this statement on a direct connection`,
        { engineCode: '25001', sql },
      );
    }
  }

  #send(text: string, parameters: Bindings, name?: string, local?: LocalSettings): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const values = parameters.map(postgresBinding);
      const query = { text, values, name, rowMode: 'array' as const };
      const done = (failure: Error | undefined, answers: unknown): void => {
        if (failure) {
          reject(this.#translate(failure, text, parameters));
          return;
        }
        const answer: Answer = Array.isArray(answers) ? answers.at(-1) : answers;
        if (schemaCommands.has(answer.command)) this.names.schemaChanged();
        resolve(answer);
      };
      if (!local) this.client.query(query, done);
      else if (values.length > 0) this.client.query(local.attachTo(new this.Query(query, done)));
      else this.client.query({ ...query, text: `${local.statements} ${text}` }, done);
    });
  }

  #translate(failure: Error, sql: string, parameters: Bindings): DatabaseError {
    const error = postgresError(new FailedStatement(failure, sql, parameters));
    if (error.engineCode === '25006') this.foundReadOnly = true;
    else if (error.engineCode === '57014') this.cancelled = true;
    else if (error instanceof DatabaseConnectionError) this.broken = true;
    return error;
  }
}
