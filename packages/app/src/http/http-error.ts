import { STATUS_CODES } from 'node:http';

/** What an `HttpError` can carry besides its status and message. */
export interface HttpErrorOptions {
  headers?: Record<string, string>;
  /** Sent in place of the default error page: JSON data, markup, a view or a reply. */
  body?: unknown;
  cause?: unknown;
}

/**
 * An error whose status and message are meant for the client.
 *
 * @example
 * ```ts
 * throw new HttpError(429, 'Too many requests', { headers: { 'retry-after': '60' } });
 * ```
 */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: unknown;

  constructor(status: number, message?: string, options: HttpErrorOptions = {}) {
    if (!isErrorStatus(status)) {
      throw new RangeError(
        `An error status is 400 to 599, not ${status}. For 3xx, use redirect().`,
      );
    }
    super(
      message ?? STATUS_CODES[status] ?? 'Error',
      'cause' in options ? { cause: options.cause } : undefined,
    );
    this.status = status;
    this.headers = options.headers ?? {};
    this.body = options.body;
  }
}

function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;
}

/** What the client may know of a thrown value: 500, unless it has an `httpStatus`. */
export function toHttpError(thrown: unknown): HttpError {
  if (thrown instanceof HttpError) return thrown;
  const { httpStatus, retryAfter, expose, message } = Object(thrown) as Record<string, unknown>;
  const headers: Record<string, string> = {};
  if (typeof retryAfter === 'number') headers['retry-after'] = String(Math.ceil(retryAfter));
  const status = isErrorStatus(httpStatus) ? httpStatus : 500;
  const shown = expose === true && status < 500 && typeof message === 'string' && message !== '';
  return new HttpError(status, shown ? message : undefined, { headers, cause: thrown });
}
