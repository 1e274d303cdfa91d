import { unescape as decode } from 'node:querystring';

/** A server's URL, checked and with the engine's own name as its scheme. */
export function serverLocation(engine: string, rest: string): string {
  const location = `${engine}://${rest}`;
  // A socket address has a user and no host, which only the driver's own parser accepts.
  if (!rest.includes('#') && URL.canParse(location.replace('@/', '@localhost/'))) return location;
  throw new TypeError(
    `The ${engine} URL is not valid. Percent-encode any / ? # or % in its user name and password`,
  );
}

/** The parts of a server's URL, decoded. Those that it leaves out are empty. */
export interface ServerUrl {
  readonly address: Record<'host' | 'port' | 'user' | 'password' | 'database', string>;
  readonly query: URLSearchParams;
}

/** Takes apart a URL that `serverLocation` has accepted. */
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
