import type { Settings } from '../../connection/options.js';
import { plainWord, TlsRequest } from '../../connection/tls.js';
import { splitServerUrl } from '../../connection/url.js';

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

/** A MySQL URL with `driverOptions` laid over it. */
export class MysqlConfig {
  readonly tls: TlsRequest;
  readonly #options: Record<string, unknown>;

  constructor(url: string, { busyTimeout, driverOptions }: Settings) {
    const { address, query } = splitServerUrl(url);
    this.tls = new TlsRequest(query, 'mysql');
    this.#options = {
      ...Object.fromEntries(Object.entries(this.tls.others).map(asOption)),
      ...address,
      connectTimeout: busyTimeout,
      keepAliveInitialDelay: 10_000,
      flags: ['FOUND_ROWS', '-LOCAL_FILES'],
      ...driverOptions,
    };
  }

  /** The options of a `mysql2` connection. */
  connection(withUrlTls: boolean): Record<string, unknown> {
    const { ssl } = this.#options;
    return { ...this.#options, ssl: withUrlTls || ssl ? this.tls.sslOption(ssl) : false };
  }
}
