import { Reply } from '../http/reply.js';

const STATUSES = [301, 302, 303, 307, 308];

/** What `redirect` throws; not an Error, since collecting a stack trace would be wasted. */
export class Redirect extends Reply {}

/** The reply that sends a client to `url`, percent-encoding what a header cannot hold. */
export function redirection(url: string, status: number): Redirect {
  if (!STATUSES.includes(status)) {
    throw new RangeError(`A redirect's status is one of ${STATUSES.join(', ')}, not ${status}.`);
  }
  const location = url.replace(/[^\x21-\x7e]+/g, (text) => encodeURI(Buffer.from(text).toString()));
  return new Redirect(null, { status, headers: { location } });
}

/**
 * Ends the request by sending the client to `url`; pipes see a success.
 *
 * @example
 * ```ts
 * app.get('/old', (ctx) => redirect(ctx.url('/new'), 301));
 * ```
 */
export function redirect(url: string | URL, status = 303): never {
  if (typeof url !== 'string' && !(url instanceof URL)) {
    throw new TypeError(`redirect() takes a URL and then perhaps a status, not ${String(url)}.`);
  }
  throw redirection(String(url), status);
}
