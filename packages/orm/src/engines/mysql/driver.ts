import type { Driver } from '../../connection/driver.js';
import { asFailure } from '../../connection/error-text.js';
import { loadMysql } from '../../connection/optional-peer.js';
import type { Settings } from '../../connection/options.js';
import { Pool } from '../../connection/pool.js';
import { tlsAdvice } from '../../connection/tls.js';
import { DatabaseConnectionError } from '../../errors.js';
import { MysqlConfig } from './driver-config.js';
import { MysqlSession } from './driver-session.js';

const strictModes =
  'STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';

const needsSafeChannel =
  'the server wants the password itself, as it does for the first login after a restart, and this connection is not encrypted. Add ?ssl-mode=REQUIRED to the URL (VERIFY_IDENTITY also checks the certificate), or ?allowPublicKeyRetrieval=true on a network that you trust';

function sessionSetup({ busyTimeout }: Settings): string[] {
  const variables = [
    "time_zone = '+00:00'",
    // Only MariaDB reads the comment, which makes `set a = b, b = a` swap as it does elsewhere.
    `sql_mode = concat('${strictModes}' /*M!100305 , ',SIMULTANEOUS_ASSIGNMENT' */)`,
    'autocommit = 1',
    `innodb_lock_wait_timeout = ${Math.ceil(busyTimeout / 1000)}`,
    // A loop over streamed rows may be slow to ask for more.
    'net_write_timeout = 3600',
  ];
  return [`set ${variables.join(', ')}`, 'set session transaction isolation level read committed'];
}

async function connect(
  config: MysqlConfig,
  settings: Settings,
  withUrlTls = true,
): Promise<MysqlSession> {
  const mysql = await loadMysql();
  let session: MysqlSession | undefined;
  try {
    const connection = mysql.createConnection({
      ...config.connection(withUrlTls),
      charset: 'utf8mb4',
      rowsAsArray: true,
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      maxPreparedStatements: Math.max(settings.statementCache, 1),
    });
    session = new MysqlSession(mysql, connection, settings.statementCache > 0);
    await new Promise<void>((resolve, reject) => {
      connection.connect((error) => (error ? reject(error) : resolve()));
    });
    for (const statement of sessionSetup(settings)) await session.run(statement, []);
    return session;
  } catch (error) {
    session?.abort();
    const { message, code } = asFailure(error);
    if (withUrlTls && code === 'HANDSHAKE_NO_SSL_SUPPORT' && config.tls.isOptional) {
      return connect(config, settings, false);
    }
    const reason = code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? needsSafeChannel : message || code;
    throw new DatabaseConnectionError(`Cannot connect to MySQL: ${reason}${tlsAdvice(message)}`, {
      engineCode: code,
    });
  }
}

/** A pool of MySQL or MariaDB connections. The `mysql2` package loads with the first of them. */
export function mysqlDriver(url: string, settings: Settings): Driver {
  const config = new MysqlConfig(url, settings);
  return new Pool(() => connect(config, settings), settings);
}
