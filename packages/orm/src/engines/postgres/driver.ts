import type { Driver } from '../../connection/driver.js';
import { asFailure } from '../../connection/error-text.js';
import { loadPg } from '../../connection/optional-peer.js';
import type { Settings } from '../../connection/options.js';
import { Pool } from '../../connection/pool.js';
import { tlsAdvice } from '../../connection/tls.js';
import { DatabaseConnectionError } from '../../errors.js';
import type { PostgresConfig } from './driver-config.js';
import { PostgresSession } from './driver-session.js';
import { type SchemaVersion, StatementNames } from './driver-statements.js';
import { exactTypes } from './driver-values.js';

async function connect(
  config: PostgresConfig,
  settings: Settings,
  schema: SchemaVersion,
  withStartupSettings = true,
): Promise<PostgresSession> {
  const pg = await loadPg();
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
    const { message, code } = asFailure(error);
    // Behind a pooler each transaction makes these settings.
    if (withStartupSettings && /unsupported (?:options )?startup parameter/i.test(message)) {
      return connect(config, settings, schema, false);
    }
    throw new DatabaseConnectionError(
      `Cannot connect to PostgreSQL: ${message || code}${tlsAdvice(message)}`,
      {
        engineCode: code,
      },
    );
  }
}

/** A pool of PostgreSQL connections. The `pg` package loads with the first of them. */
export function postgresDriver(config: PostgresConfig, settings: Settings): Driver {
  const schema = { value: 0 };
  return new Pool(() => connect(config, settings, schema), settings);
}
