import { type Context, HttpError, type HttpErrorOptions } from '@weppy/app';
import type { RuleText } from '@weppy/validation';

const general: Record<number, Record<string, string>> = {
  404: { id: 'record not found' },
  422: { request: 'unprocessable entity' },
};

/**
 * Refuses a request with a message for each field or parameter; the protocol shapes the body.
 *
 * @example
 * ```ts
 * restModule(app, Post, {
 *   beforeUpdate(post) {
 *     if (post.published) throw new RestError(409, { published: 'Unpublish it first.' });
 *   },
 * });
 * ```
 */
export class RestError extends HttpError {
  override name = 'RestError';
  readonly errors: Readonly<Record<string, RuleText>>;

  constructor(
    status: number,
    errors?: Readonly<Record<string, RuleText | undefined>>,
    options?: Pick<HttpErrorOptions, 'headers' | 'cause'>,
  ) {
    const given = Object.entries(errors ?? {}).filter(([, message]) => message !== undefined);
    const messages = given.length > 0 ? Object.fromEntries(given) : general[status];
    const body = { errors: messages };
    super(status, undefined, { ...options, body });
    body.errors ??= { request: this.message.toLowerCase() };
    this.errors = body.errors as Record<string, RuleText>;
  }
}

/** An error's messages in the request's language. */
export function translatedErrors(error: RestError, ctx: Context): Record<string, string> {
  return Object.fromEntries(
    Object.entries(error.errors).map(([name, message]) => [
      name,
      typeof message === 'string' ? message : message.translateWith(ctx.translate),
    ]),
  );
}

/** A client's own text, cut to a length that suits a message. */
export function excerpt(text: string): string {
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}
