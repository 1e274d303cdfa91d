import { checkOptions } from '@weppy/options';
import type { App } from '../application/app.js';
import type { Context } from '../context/context.js';
import { contexts } from '../server/fetch.js';
import { TestCookies } from './cookie-jar.js';
import { encodeFields, type TestFields } from './encode.js';

/** The options of a test client. */
export interface TestClientOptions {
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** The scheme and host that an in-process app is asked under. */
  origin?: string;
  /** The client address that an in-process app sees. */
  address?: string;
  followRedirects?: boolean;
}

/** One test request; give at most one of `json`, `form` and `body`. */
export interface TestRequestOptions {
  query?: Exclude<TestFields, FormData>;
  headers?: Record<string, string>;
  json?: unknown;
  form?: TestFields;
  body?: RequestInit['body'];
  followRedirects?: boolean;
}

/** A response that has been read to its end. */
export interface TestResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  readonly bytes: Uint8Array;
  /** The URL that answered, after any redirects. */
  readonly url: string;
  /** The Location of each redirect that was followed. */
  readonly redirects: readonly string[];
  /** The request's context, if the app ran in this process. */
  readonly context: Context | null;
  // biome-ignore lint/suspicious/noExplicitAny: tests reach into the answer without declaring it.
  json<T = any>(): T;
}

type Send = (path: string, options?: TestRequestOptions) => Promise<TestResponse>;

const MOST_REDIRECTS = 20;

function bodyOf({ json, form, body }: TestRequestOptions, headers: Headers): RequestInit['body'] {
  if ([json, form, body].filter((it) => it !== undefined).length > 1) {
    throw new TypeError('A test request takes only one of json, form and body.');
  }
  if (json === undefined) return form === undefined ? body : encodeFields(form);
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  return JSON.stringify(json);
}

/**
 * A client for tests that keeps cookies; it calls an app in this process, or a server's URL.
 *
 * @example
 * ```ts
 * const client = new TestClient('http://127.0.0.1:8000');
 * const response = await client.get('/posts', { query: { page: '2' } });
 * console.log(response.status, response.json());
 * ```
 */
export class TestClient {
  readonly cookies: TestCookies = new TestCookies();
  readonly get: Send = (path, options) => this.request('GET', path, options);
  readonly head: Send = (path, options) => this.request('HEAD', path, options);
  readonly post: Send = (path, options) => this.request('POST', path, options);
  readonly put: Send = (path, options) => this.request('PUT', path, options);
  readonly patch: Send = (path, options) => this.request('PATCH', path, options);
  readonly delete: Send = (path, options) => this.request('DELETE', path, options);
  readonly #target: App | string;
  readonly #options: TestClientOptions;
  readonly #origin: string;

  constructor(target: App | string, options: TestClientOptions = {}) {
    checkOptions('a test client', options, ['headers', 'origin', 'address', 'followRedirects']);
    this.#target = target;
    this.#options = options;
    const origin = typeof target === 'string' ? target : (options.origin ?? 'http://localhost');
    this.#origin = new URL(origin).origin;
  }

  async request(
    method: string,
    path: string,
    options: TestRequestOptions = {},
  ): Promise<TestResponse> {
    const keys = ['query', 'headers', 'json', 'form', 'body', 'followRedirects'];
    checkOptions('a test request', options, keys);
    let url = path.startsWith('/') ? new URL(this.#origin + path) : new URL(path, this.#origin);
    for (const [name, value] of encodeFields(options.query ?? {})) {
      url.searchParams.append(name, String(value));
    }
    const headers = new Headers(this.#options.headers);
    for (const [name, value] of Object.entries(options.headers ?? {})) headers.set(name, value);
    let init: RequestInit = { method: method.toUpperCase(), body: bodyOf(options, headers) };
    const follow = options.followRedirects ?? this.#options.followRedirects;

    for (const redirects: string[] = []; redirects.length <= MOST_REDIRECTS; ) {
      const response = await this.#send(url, new Headers(headers), init);
      const bytes = new Uint8Array(await response.arrayBuffer());
      const { status } = response;
      const location = follow && status >= 300 && status < 400 && response.headers.get('location');
      // A redirect to another site is for the test to look at, not to visit.
      if (!location || new URL(location, url).hostname !== url.hostname) {
        const text = new TextDecoder().decode(bytes);
        const context = contexts.get(response) ?? null;
        const json = (): never => JSON.parse(text) as never;
        return {
          status,
          headers: response.headers,
          text,
          bytes,
          url: url.href,
          redirects,
          context,
          json,
        };
      }
      redirects.push(location);
      url = this.#asForwarded(new URL(location, url));
      if (init.method !== 'HEAD' && (status === 303 || (status < 303 && init.method === 'POST'))) {
        init = { method: 'GET' };
        headers.delete('content-type');
      }
    }
    throw new Error(`${method} ${path} was redirected more than ${MOST_REDIRECTS} times.`);
  }

  /** A URL as an in-process app would get it from the proxy that strips the path of its `baseUrl`. */
  #asForwarded(url: URL): URL {
    const baseUrl = typeof this.#target === 'string' ? null : this.#target.baseUrl;
    const basePath = baseUrl === null ? '/' : new URL(baseUrl).pathname;
    if (basePath !== '/' && `${url.pathname}/`.startsWith(`${basePath}/`)) {
      url.pathname = url.pathname.slice(basePath.length);
    }
    return url;
  }

  async #send(url: URL, headers: Headers, init: RequestInit): Promise<Response> {
    const cookie = this.cookies.headerFor(url);
    if (cookie !== '' && !headers.has('cookie')) headers.set('cookie', cookie);
    const request = new Request(url, { ...init, headers, redirect: 'manual', duplex: 'half' });
    const { address = '127.0.0.1' } = this.#options;
    const response = await (typeof this.#target === 'string'
      ? fetch(request)
      : this.#target.fetch(request, { address }));
    for (const header of response.headers.getSetCookie()) this.cookies.receive(header, url);
    return response;
  }
}
