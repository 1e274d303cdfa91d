import type mysql2 from 'mysql2';
import type { Driver } from '../../../connection/driver.js';
import { Pool } from '../../../connection/pool.js';
import { asFailure } from '../../sql/driver/errors.js';
import { peerFailure } from '../../sql/driver/optional-peer.js';
import type { Settings } from '../../sql/driver/options.js';
import { splitServerUrl } from '../../sql/driver/server-url.js';
import { cannotConnect, plainWord, TlsRequest, type TlsRules } from '../../sql/driver/tls.js';
import { MysqlSession } from './session.js';

const strictModes =
  'STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';

const needsSafeChannel =
  'the server wants the password itself, as it does for the first login after a restart, and this connection is not encrypted. Add ?ssl-mode=REQUIRED to the URL (VERIFY_IDENTITY also checks the certificate), or ?allowPublicKeyRetrieval=true on a network that you trust';

const tlsRules: TlsRules = {
  alwaysChecks: false,
  // mysql2's own spelling, for which it checks the host's name only when asked.
  jsonCheck: 'ca',
  on: { verifyIdentity: true },
  profile: (value) => /^"?(Amazon RDS)"?$/.exec(value)?.[1],
  hostOptions: (check) => ({ verifyIdentity: check === 'full' }),
};

const keyRetrieval = ['allowpublickeyretrieval', 'getserverpublickey'];

/** A parameter as `mysql2` reads it from a URL: JSON if it can be, and else text. */
function asOption([name, value]: [string, string]): [string, unknown] {
  if (keyRetrieval.includes(plainWord(name))) {
    return ['allowPublicKeyRetrieval', /^(?:true|1|yes|on)$/i.test(value)];
  }
  try {
    return [name, JSON.parse(value)];
  } catch {
    return [name, value];
  }
}

async function loadPackage(): Promise<typeof mysql2> {
  try {
    return (await import('mysql2')).default;
  } catch (cause) {
    throw peerFailure('mysql2', 'MySQL', cause);
  }
}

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
  options: Record<string, unknown>,
  tls: TlsRequest,
  settings: Settings,
  withUrlTls = true,
): Promise<MysqlSession> {
  const mysql = await loadPackage();
  let session: MysqlSession | undefined;
  try {
    const connection = mysql.createConnection({
      ...options,
      ssl: (withUrlTls || options.ssl ? tls.sslOption(options.ssl) : false) as mysql2.SslOptions,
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
    if (withUrlTls && code === 'HANDSHAKE_NO_SSL_SUPPORT' && tls.isOptional) {
      return connect(options, tls, settings, false);
    }
    const reason = code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? needsSafeChannel : message;
    throw cannotConnect('MySQL', { message: reason, code });
  }
}

/** A pool of MySQL or MariaDB connections. The `mysql2` package loads with the first of them. */
export function mysqlDriver(url: string, settings: Settings): Driver {
  const { address, query } = splitServerUrl(url);
  const tls = new TlsRequest(query, tlsRules);
  const options = {
    ...Object.fromEntries(Object.entries(tls.others).map(asOption)),
    ...address,
    connectTimeout: settings.busyTimeout,
    keepAliveInitialDelay: 10_000,
    flags: ['FOUND_ROWS', '-LOCAL_FILES'],
    ...settings.driverOptions,
  };
  return new Pool(() => connect(options, tls, settings), settings.poolSize, settings.busyTimeout);
}
