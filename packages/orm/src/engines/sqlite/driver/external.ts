import { CompiledQuery } from 'kysely';
import type { Bindings, Result } from '../../../connection/driver.js';
import { TransactionError } from '../../../errors.js';
import { plainBindings } from '../../sql/driver/bindings.js';
import { type ExternalDriverNeeds, ExternalSession } from '../../sql/driver/external-driver.js';
import { sqliteBindings } from './session.js';

class ExternalSqliteSession extends ExternalSession {
  #wantsNoForeignKeys = false;

  override run(sql: string, parameters: Bindings): Promise<Result> {
    if (sql.startsWith('pragma foreign_keys =')) this.#wantsNoForeignKeys = sql.endsWith('off');
    return super.run(sql, parameters);
  }

  override async begin(): Promise<void> {
    await super.begin();
    // With foreign keys on, rebuilding a table would delete the rows that refer to it.
    if (this.#wantsNoForeignKeys && (await this.run('pragma foreign_keys', [])).rows[0]?.[0]) {
      await this.rollback();
      throw new TransactionError(
        'This change needs foreign keys off, and the dialect forgets that pragma when a transaction begins. Run it on a local copy of the database file',
      );
    }
  }
}

/** What SQLite needs of another driver, such as libSQL's. */
export const externalSqlite: ExternalDriverNeeds = {
  poolSize: 1,
  // Regular expressions are a function that only the built-in driver is sure to have.
  dialect: { regexpSyntax: undefined },
  Session: ExternalSqliteSession,
  async binder(driver) {
    const connection = await driver.acquireConnection();
    const { rows } = await connection
      .executeQuery<{ one: unknown }>(CompiledQuery.raw('select 1 as one'))
      .finally(() => driver.releaseConnection(connection));
    // A driver that gives integers as bigints binds every number as a float.
    return typeof rows[0]?.one === 'bigint' ? sqliteBindings : plainBindings;
  },
};
