import type { Settings } from '../../sql/driver/options.js';
import { splitServerUrl } from '../../sql/driver/server-url.js';
import { plainWord, TlsRequest } from '../../sql/driver/tls.js';

/** What `pg` sends when it connects, and a pooler may refuse. */
const timeouts = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'];

/** A PostgreSQL URL with `driverOptions` laid over it. */
export class PostgresConfig {
  /** The schema of `?schema=`. */
  readonly schema: string | undefined;
  /** The list of `?search_path=`. */
  readonly searchPath: string | undefined;
  /** What `?pgbouncer=` says, which spares finding out. */
  readonly behindPooler: boolean | undefined;
  readonly #tls: TlsRequest;
  readonly #options: Record<string, unknown>;

  constructor(url: string, { busyTimeout, driverOptions }: Settings) {
    const { address, query } = splitServerUrl(url);
    const parameter = (...names: string[]): string | undefined =>
      [...query].findLast(([name]) => names.includes(plainWord(name)))?.[1];
    this.schema = parameter('schema') || undefined;
    if (this.schema && (Buffer.byteLength(this.schema) > 63 || this.schema.includes('\0'))) {
      throw new TypeError('The schema in the database URL must be a name of at most 63 bytes');
    }
    this.searchPath = parameter('searchpath', 'currentschema') || undefined;
    const pooler = parameter('pgbouncer');
    this.behindPooler = pooler === undefined ? undefined : !/^(?:false|0|no|off)$/i.test(pooler);
    this.#tls = new TlsRequest(query, {
      // As `pg` itself does.
      alwaysChecks: query.get('uselibpqcompat') !== 'true',
      jsonCheck: 'full',
      on: true,
      hostOptions: (check) => (check === 'ca' ? { checkServerIdentity: () => undefined } : {}),
    });
    this.#options = {
      connectionTimeoutMillis: busyTimeout,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      enableChannelBinding: /^(?:require|prefer)$/i.test(parameter('channelbinding') ?? ''),
      ...address,
      ...Object.fromEntries(Object.entries(this.#tls.others).filter(([, value]) => value)),
      database: address.database,
      ...driverOptions,
    };
  }

  /** The settings that the server takes from the connection's first message. */
  get startupSettings(): [name: string, value: string][] {
    const options = String(this.#options.options || process.env.PGOPTIONS || '');
    const pairs = options.matchAll(/(?:^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|\S)*)/g);
    return [
      ...[...pairs].map(([, name = '', value = '']): [string, string] => [
        name.toLowerCase().replaceAll('-', '_'),
        value.replace(/\\(.)/g, '$1'),
      ]),
      ...timeouts
        .filter((name) => this.#options[name])
        .map((name): [string, string] => [name, `${parseInt(String(this.#options[name]), 10)}`]),
    ];
  }

  /** The options of a `pg.Client`. */
  client(withStartupSettings: boolean): Record<string, unknown> {
    const options = { ...this.#options, ssl: this.#tls.sslOption(this.#options.ssl) };
    if (withStartupSettings) return options;
    return {
      ...options,
      ...Object.fromEntries(['options', ...timeouts].map((name) => [name, ''])),
    };
  }
}
