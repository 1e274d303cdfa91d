import type pg from 'pg';
import { quoteName } from '../../sql/schema/ddl.js';
import type { PostgresConfig } from './config.js';

const quoteText = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&')}'`;

/** A search path with each of its names quoted. */
function quotePath(path: string): string {
  const names = path.match(/"(?:[^"]|"")+"|[^\s,]+/g) ?? [];
  const quoted = names.map((name) => (/^".+"$/s.test(name) ? name : quoteName(name.toLowerCase())));
  return quoted.join(', ') || "''";
}

function setStatements(values: Map<string, string>, scope: 'session' | 'local'): string {
  const set = ([name, value]: [string, string]): string =>
    `set ${scope} ${name} to ${name === 'search_path' ? value : quoteText(value)};`;
  return [...values].map(set).join(' ');
}

/**
 * The settings of a connection to a pooler. Each transaction may run on another server connection,
 * which other clients use too, so each makes the settings for itself alone.
 */
export class LocalSettings {
  /** Statements to put before others in one text. Being no queries, they take no snapshot. */
  readonly statements: string;
  /** Whether a table's name means something else without these settings. */
  readonly changeNames: boolean;
  readonly #values: Map<string, string>;
  readonly #query: string;

  constructor(values: Map<string, string>) {
    this.#values = values;
    this.statements = setStatements(values, 'local');
    this.changeNames = values.has('search_path') || values.has('role');
    const calls = [...values].map((pair) => `set_config(${pair.map(quoteText).join(', ')}, true)`);
    this.#query = `select where concat(${calls.join(', ')}) is null`;
  }

  without(name: string): LocalSettings {
    return new LocalSettings(new Map([...this.#values].filter(([key]) => key !== name)));
  }

  /** Sends the settings ahead of a query with parameters. Messages up to a Sync are one transaction. */
  attachTo(query: pg.Submittable): pg.Submittable {
    const submit = query.submit.bind(query);
    query.submit = (connection): unknown => {
      connection.stream.cork();
      connection.parse({ name: '', text: this.#query, types: [] }, true);
      connection.bind({}, true);
      connection.execute({}, true);
      const failure = submit(connection);
      connection.stream.uncork();
      return failure;
    };
    return query;
  }
}

/** Makes the settings of a direct connection, or gives those of one that leads to a pooler. */
export async function applySettings(
  client: pg.Client & { processID?: number },
  config: PostgresConfig,
  busyTimeout: number,
): Promise<LocalSettings | undefined> {
  // A pooler greets its clients with a process id of its own making.
  const { rows } = await client.query('select pg_backend_pid() as id');
  const behindPooler = config.behindPooler ?? rows[0].id !== client.processID;
  const values = new Map(behindPooler ? config.startupSettings : []);
  const path = config.searchPath ?? values.get('search_path');
  if (path !== undefined) values.set('search_path', quotePath(path));
  if (config.schema) {
    const homes = await client.query(
      `select nspname from pg_namespace where nspname <> 'pg_catalog'
       and oid in (select extnamespace from pg_extension) order by oid`,
    );
    const names = new Set([config.schema, 'public', ...homes.rows.map((row) => row.nspname)]);
    values.set('search_path', [...names].map(quoteName).join(', '));
  }
  values.set('timezone', 'UTC').set('datestyle', 'ISO').set('extra_float_digits', '3');
  values.set('lock_timeout', String(busyTimeout));
  // Lets the server stop a statement whose client is gone. Not every version and platform can.
  await client.query("select set_config('client_connection_check_interval', '1000', true)").then(
    () => values.set('client_connection_check_interval', '1000'),
    () => undefined,
  );
  if (!behindPooler) return void (await client.query(setStatements(values, 'session')));
  return new LocalSettings(values);
}
