import type pg from 'pg';
import type { Driver } from '../../../connection/driver.js';
import { Pool } from '../../../connection/pool.js';
import { asFailure } from '../../sql/driver/errors.js';
import { peerFailure } from '../../sql/driver/optional-peer.js';
import type { Settings } from '../../sql/driver/options.js';
import { cannotConnect } from '../../sql/driver/tls.js';
import type { PostgresConfig } from './config.js';
import { PostgresSession } from './session.js';
import { type SchemaVersion, StatementNames } from './statements.js';
import { exactTypes } from './values.js';

async function loadPackage(): Promise<typeof pg> {
  try {
    return (await import('pg')).default;
  } catch (cause) {
    throw peerFailure('pg', 'PostgreSQL', cause);
  }
}

async function connect(
  config: PostgresConfig,
  settings: Settings,
  schema: SchemaVersion,
  withStartupSettings = true,
): Promise<PostgresSession> {
  const pg = await loadPackage();
  let session: PostgresSession | undefined;
  try {
    const client = new pg.Client({
      ...config.client(withStartupSettings),
      types: exactTypes(pg.types),
    });
    const names = new StatementNames(settings.statementCache, schema);
    session = new PostgresSession(client, pg.Query, names);
    await session.open(config, settings.busyTimeout);
    return session;
  } catch (error) {
    session?.abort();
    const failure = asFailure(error);
    // Behind a pooler each transaction makes these settings.
    if (
      withStartupSettings &&
      /unsupported (?:options )?startup parameter/i.test(failure.message)
    ) {
      return connect(config, settings, schema, false);
    }
    throw cannotConnect('PostgreSQL', failure);
  }
}

/** A pool of PostgreSQL connections. The `pg` package loads with the first of them. */
export function postgresDriver(config: PostgresConfig, settings: Settings): Driver {
  const schema = { value: 0 };
  return new Pool(() => connect(config, settings, schema), settings.poolSize, settings.busyTimeout);
}
