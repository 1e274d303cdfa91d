import { checkOptions } from '@weppy/options';
import type { Context } from '../context/context.js';
import { Reply } from '../http/reply.js';
import { cleanOrigin } from '../http/url-parts.js';
import type { AppRequest } from '../request/app-request.js';
import type { Pipe } from './pipe.js';

/** Which other origins may call a route from a browser, and how. */
export interface CorsOptions {
  origins: '*' | readonly string[] | ((origin: string) => boolean);
  /** The methods that they may use; by default, all that the route has. */
  methods?: readonly string[];
  /** The request headers that they may send; by default, any. */
  headers?: readonly string[];
  /** The response headers that their scripts may read. */
  expose?: readonly string[];
  /** Let them send cookies and read the answer. */
  credentials?: boolean;
  /** How many seconds a browser may remember a preflight. */
  maxAge?: number;
}

const FORM_TYPES = ['', 'text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data'];

/** Whether a browser could have sent this, signed in, without asking first in a preflight. */
function isSimpleRequestWithCredentials(request: AppRequest): boolean {
  const authorization = request.headers.get('authorization') ?? '';
  const signedIn =
    request.headers.has('cookie') || /^(basic|digest|negotiate|ntlm) /i.test(authorization);
  const media = request.type.split(',').map((it) => it.trim());
  return signedIn && request.method === 'POST' && media.some((it) => FORM_TYPES.includes(it));
}

/** The pipe that `cors()` makes; the app also asks it about preflights and unsafe requests. */
export class CorsPipe implements Pipe {
  readonly name = 'cors';
  readonly #options: CorsOptions;
  readonly #methods: readonly string[] | undefined;
  readonly #allows: (origin: string) => boolean;

  constructor(options: CorsOptions) {
    const keys = ['origins', 'methods', 'headers', 'expose', 'credentials', 'maxAge'];
    checkOptions('cors()', options, keys);
    const { origins } = options;
    this.#options = options;
    this.#methods = options.methods?.map((method) => method.toUpperCase());
    if (origins === '*' && options.credentials) {
      throw new TypeError('cors() cannot give credentials to every origin. List the origins.');
    }
    if (origins === '*') this.#allows = () => true;
    else if (typeof origins === 'function') this.#allows = (origin) => origins(origin) === true;
    else if (Array.isArray(origins)) {
      const listed = new Set(origins.map((origin) => cleanOrigin(origin, 'cors() origins')));
      this.#allows = (origin) => listed.has(origin);
    } else throw new TypeError('cors() needs origins: "*", a list of origins, or a function.');
  }

  open(ctx: Context): void {
    if (this.#options.origins !== '*') ctx.header('vary', 'Origin', { append: true });
    const grant = this.#originHeaders(ctx.request.headers.get('origin'));
    if (grant === undefined) return;
    for (const [name, value] of Object.entries(grant)) ctx.header(name, value);
    const { expose } = this.#options;
    if (expose?.length) ctx.header('access-control-expose-headers', expose.join(', '));
  }

  preflight(request: AppRequest, method: string): Reply {
    const vary = 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers';
    const grant = this.#allowsMethod(method)
      ? this.#originHeaders(request.headers.get('origin'))
      : undefined;
    if (grant === undefined) {
      const refusal = 'This origin may not use that method here.';
      return new Reply(refusal, { status: 403, headers: { vary } });
    }
    const { headers, maxAge = 600 } = this.#options;
    const allowed = headers?.join(', ') ?? request.headers.get('access-control-request-headers');
    return new Reply(null, {
      status: 204,
      headers: {
        ...grant,
        vary,
        'access-control-allow-methods': method,
        'access-control-allow-headers': allowed || [],
        'access-control-max-age': String(maxAge),
      },
    });
  }

  /** Whether an unsafe request from `origin` is exempt from the cross-origin refusal. */
  permitsUnsafe(origin: string, request: AppRequest): boolean {
    if (!this.#allows(origin) || !this.#allowsMethod(request.method)) return false;
    return this.#options.credentials === true || !isSimpleRequestWithCredentials(request);
  }

  #allowsMethod(method: string): boolean {
    return this.#methods?.includes(method.toUpperCase()) ?? true;
  }

  #originHeaders(origin: string | null): Record<string, string> | undefined {
    if (this.#options.origins === '*') return { 'access-control-allow-origin': '*' };
    if (origin === null || !this.#allows(origin)) return undefined;
    const grant = { 'access-control-allow-origin': origin };
    if (!this.#options.credentials) return grant;
    return { ...grant, 'access-control-allow-credentials': 'true' };
  }
}

/**
 * A pipe that opens its routes to scripts on other origins, preflights included.
 *
 * @example
 * ```ts
 * app.use(cors({ origins: ['https://example.com'], credentials: true }));
 * ```
 */
export function cors(options: CorsOptions): Pipe {
  return new CorsPipe(options);
}
