import { resolve } from 'node:path';
import { unescape as decode } from 'node:querystring';

/** An engine and where its database is: a file's path or `:memory:`, or a server's URL. */
export interface DatabaseAddress {
  readonly engine: 'sqlite' | 'postgres' | 'mysql';
  readonly location: string;
}

const schemes = new Map<string, DatabaseAddress['engine']>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

const examples =
  'sqlite://app.db, sqlite://:memory:, postgres://user:password@host/name or mysql://user:password@host/name';

/** Reads a database URL. Its errors never repeat the URL, which may hold a password. */
export function parseDatabaseUrl(url: string): DatabaseAddress {
  const [, scheme, rest = ''] = /^([a-z][a-z\d+.-]*):\/\/(.*)$/is.exec(url.trim()) ?? [];
  const engine = schemes.get(scheme?.toLowerCase() ?? '');
  if (!engine) {
    const problem = scheme
      ? `Unknown database scheme "${scheme}"`
      : 'The database URL has no scheme';
    throw new TypeError(`${problem}. Write it like ${examples}, or pass a Kysely dialect`);
  }
  if (engine === 'sqlite') return { engine, location: sqliteLocation(rest) };
  const location = `${engine}://${rest}`;
  // A socket address has a user and no host, which only the driver's own parser accepts.
  if (rest.includes('#') || !URL.canParse(location.replace('@/', '@localhost/'))) {
    throw new TypeError(
      `The ${engine} URL is not valid. Percent-encode any / ? # or % in its user name and password`,
    );
  }
  return { engine, location };
}

function sqliteLocation(path: string): string {
  if (path === ':memory:' || path === '/:memory:') return ':memory:';
  if (path === '' || path.includes('\0')) {
    throw new TypeError('The SQLite URL names no file. Write sqlite://app.db or sqlite://:memory:');
  }
  if (/\?\w+=/.test(path)) {
    throw new TypeError('An SQLite URL takes no query: give its settings as database options');
  }
  return resolve(path.replace(/^\/(?=[a-z]:[\\/])/i, ''));
}

/** The parts of a server's URL, decoded. Those that it leaves out are empty. */
export interface ServerUrl {
  readonly address: Record<'host' | 'port' | 'user' | 'password' | 'database', string>;
  readonly query: URLSearchParams;
}

/** Takes apart a URL that `parseDatabaseUrl` has accepted. */
export function splitServerUrl(location: string): ServerUrl {
  const hasHost = URL.canParse(location);
  const url = new URL(hasHost ? location : location.replace('@/', '@localhost/'));
  const address = {
    host: hasHost ? decode(url.hostname.replace(/^\[(.*)\]$/, '$1')) : '',
    port: url.port,
    user: decode(url.username),
    password: decode(url.password),
    database: decode(url.pathname.slice(1)),
  };
  return { address, query: url.searchParams };
}
