import { HttpError } from '../http/http-error.js';
import { isLazyText } from '../translations/lazy-text.js';

/**
 * Ends the request with an error status, and a message or a body of your own.
 *
 * @example
 * ```ts
 * const post = (await Post.get(7)) ?? abort(404, 'There is no such post');
 * ```
 */
export function abort(status: number, body?: string | object): never {
  if (typeof body === 'string') throw new HttpError(status, body);
  // An exception's message is for the log, and as JSON data it would be sent as {}.
  if (body instanceof Error) throw new HttpError(status, undefined, { cause: body });
  throw new HttpError(status, isLazyText(body) ? String(body) : undefined, {
    body: body ?? undefined,
  });
}
