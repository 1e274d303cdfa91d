import type { Driver } from '../../connection/driver.js';
import { asFailure } from '../../connection/error-text.js';
import { loadPg } from '../../connection/optional-peer.js';
import type { Settings } from '../../connection/options.js';
import { Pool } from '../../connection/pool.js';
import { DatabaseConnectionError } from '../../errors.js';
import { PostgresSession } from './driver-session.js';
import { type SchemaVersion, StatementNames } from './driver-statements.js';
import { exactTypes } from './driver-values.js';

async function connect(
  url: string,
  settings: Settings,
  schema: SchemaVersion,
): Promise<PostgresSession> {
  const pg = await loadPg();
  let session: PostgresSession | undefined;
  try {
    const client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: settings.busyTimeout,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      ...settings.driverOptions,
      types: exactTypes(pg.types),
    });
    session = new PostgresSession(client, new StatementNames(settings.statementCache, schema));
    await client.connect();
    await client.query(
      `set time zone 'UTC'; set datestyle = 'ISO'; set lock_timeout = ${settings.busyTimeout}`,
    );
    // Lets the server stop a statement whose client is gone. Not every version and platform can.
    await client.query('set client_connection_check_interval = 1000').catch(() => undefined);
    return session;
  } catch (error) {
    session?.abort();
    const { message, code } = asFailure(error);
    throw new DatabaseConnectionError(`Cannot connect to PostgreSQL: ${message || code}`, {
      engineCode: code,
    });
  }
}

/** A pool of PostgreSQL connections. The `pg` package loads with the first of them. */
export function postgresDriver(url: string, settings: Settings): Driver {
  const schema = { value: 0 };
  return new Pool(() => connect(url, settings, schema), settings);
}
