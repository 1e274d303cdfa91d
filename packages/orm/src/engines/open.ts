import type { Dialect } from 'kysely';
import { engines } from './built-in.js';
import type { EngineDefinition } from './sql/definition.js';
import type { DatabaseDialect } from './sql/dialect.js';
import { ExternalDriver } from './sql/driver/external-driver.js';
import { type ConnectionOptions, resolveSettings } from './sql/driver/options.js';
import { resolveDialect } from './sql/resolve-dialect.js';
import { SqlConnection } from './sql/sql-connection.js';
import { standardDialect } from './sql/standard-dialect.js';

const engineNamed = (name: string): EngineDefinition | undefined =>
  engines.find((engine) => engine.name === name);

/** Finds a URL's engine and database. Its errors never repeat the URL, which may hold a password. */
export function parseDatabaseUrl(url: string): { engine: string; location: string } {
  const [, scheme = '', rest = ''] = /^([a-z][a-z\d+.-]*):\/\/(.*)$/is.exec(url.trim()) ?? [];
  const engine = engines.find(({ schemes }) => schemes.includes(scheme.toLowerCase()));
  if (engine) return { engine: engine.name, location: engine.locate(rest) };
  const problem = scheme ? `Unknown database scheme "${scheme}"` : 'The database URL has no scheme';
  const [last, ...others] = engines.flatMap(({ exampleUrls }) => exampleUrls).reverse();
  throw new TypeError(
    `${problem}. Write it like ${others.reverse().join(', ')} or ${last}, or pass a Kysely dialect`,
  );
}

/** The options with which a connection that only reads leaves no trace in a URL's database. */
export function readingOptions(url: string): ConnectionOptions {
  return engineNamed(parseDatabaseUrl(url).engine)?.readingOptions ?? {};
}

/** The connection for a URL or a Kysely dialect. Nothing connects before the first statement. */
export function openConnection(
  target: string | Dialect,
  options: ConnectionOptions = {},
  custom?: DatabaseDialect,
): SqlConnection {
  const settings = resolveSettings(options);
  if (typeof target === 'string') {
    const { engine: name, location } = parseDatabaseUrl(target);
    const engine = engineNamed(name) as EngineDefinition;
    if (settings.engine !== undefined && settings.engine !== name) {
      throw new TypeError(`The URL is for ${name}, so leave out the option "engine"`);
    }
    const opened = engine.open(location, settings);
    return new SqlConnection(name, resolveDialect(engine.dialect, custom), opened, settings);
  }
  if (typeof target?.createDriver !== 'function') {
    throw new TypeError(
      `A database needs a URL, such as 'sqlite://app.db', or a Kysely dialect, but got ${target === null ? 'null' : typeof target}`,
    );
  }
  const { engine: name = 'other' } = settings;
  const engine = engineNamed(name);
  const own = {
    ...engine?.dialect,
    // Another driver may bind fewer values than its engine takes, and give them in other spellings.
    maxParameters: Math.min(
      engine?.dialect.maxParameters ?? Infinity,
      standardDialect.maxParameters,
    ),
    convertSpelling: {},
    ...engine?.externalDriver?.dialect,
  };
  const opened = { driver: new ExternalDriver(target, settings, engine), grammar: target };
  return new SqlConnection(name, resolveDialect(own, custom), opened, settings);
}
