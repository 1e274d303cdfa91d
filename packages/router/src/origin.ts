/** Where a request was sent. */
export interface RouteOrigin {
  /** The `Host` header, with or without a port. */
  readonly host?: string;
  /** `http` unless given. */
  readonly scheme?: string;
}

const HOST = /^[^\s/\\?#@<>*%]+$/;

/** Gives a scheme in lower case and without its colon. */
export function normalizeScheme(scheme: string): string {
  return scheme.toLowerCase().replace(/:$/, '');
}

/** Checks a scheme that the programmer gave. */
export function parseScheme(scheme: string): string {
  if (typeof scheme !== 'string' || !/^[a-z][a-z\d+.-]*:?$/i.test(scheme)) {
    throw new TypeError(`"${scheme}" is not a scheme: write it like "https"`);
  }
  return normalizeScheme(scheme);
}

/** Gives a host in lower case and without the dot that may end its name. */
export function normalizeHost(host: string): string {
  return host.toLowerCase().replace(/\.(?=:|$)/, '');
}

/** Checks a host that goes into a URL, and gives its ASCII form. */
export function parseHost(host: string): string {
  if (typeof host !== 'string' || !HOST.test(host) || !URL.canParse(`http://${host}`)) {
    throw new TypeError(`"${host}" is not a host: write it like "example.com" or "localhost:8000"`);
  }
  return normalizeHost(new URL(`http://${host}`).hostname + portOf(host));
}

/** Gives the port of a host with its colon, or nothing. */
export function portOf(host: string): string {
  return /:\d+$/.exec(host)?.[0] ?? '';
}

/** Gives a host without its port. */
export function withoutPort(host: string): string {
  return host.slice(0, host.length - portOf(host).length);
}
