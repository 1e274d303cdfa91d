import { parseSetCookie } from 'cookie';

interface Stored {
  name: string;
  /** As sent, still percent-encoded. */
  value: string;
  path: string;
  /** A host, or with a leading dot a host and all below it; absent for any. */
  domain?: string;
  secure?: boolean;
  expires: number;
}

function decoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

function appliesTo({ path, domain, secure }: Stored, url: URL): boolean {
  const host = domain?.startsWith('.')
    ? `.${url.hostname}`.endsWith(domain)
    : (domain ?? url.hostname) === url.hostname;
  const trustworthy = url.protocol === 'https:' || /^(localhost|127\.0\.0\.1)$/.test(url.hostname);
  const inPath = `${url.pathname}/`.startsWith(path.endsWith('/') ? path : `${path}/`);
  return host && inPath && (trustworthy || !secure);
}

/** The cookies of a test client, kept by a browser's rules for path, domain and expiry. */
export class TestCookies {
  #cookies: Stored[] = [];

  get(name: string): string | undefined {
    const cookie = this.#live().find((it) => it.name === name);
    return cookie && decoded(cookie.value);
  }

  set(name: string, value: string): void {
    this.delete(name);
    this.#cookies.push({ name, value: encodeURIComponent(value), path: '/', expires: Infinity });
  }

  delete(name: string): void {
    this.#cookies = this.#cookies.filter((it) => it.name !== name);
  }

  clear(): void {
    this.#cookies = [];
  }

  /** The Cookie header for a request to `url`. */
  headerFor(url: URL): string {
    const cookies = this.#live().filter((it) => appliesTo(it, url));
    cookies.sort((a, b) => b.path.length - a.path.length);
    return cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  }

  /** Takes in a Set-Cookie header of a response from `url`. */
  receive(header: string, url: URL): void {
    const cookie = parseSetCookie(header, { decode: (value) => value });
    const { name, value = '', secure, maxAge } = cookie;
    const path = cookie.path ?? (url.pathname.replace(/\/[^/]*$/, '') || '/');
    const domain = cookie.domain ? cookie.domain.toLowerCase().replace(/^\.?/, '.') : url.hostname;
    const expires =
      maxAge === undefined ? (cookie.expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000;
    this.#cookies = this.#live().filter(
      (it) => it.name !== name || it.path !== path || (it.domain ?? domain) !== domain,
    );
    this.#cookies.push({ name, value, path, domain, secure, expires });
  }

  #live(): Stored[] {
    return this.#cookies.filter((it) => it.expires > Date.now());
  }
}
