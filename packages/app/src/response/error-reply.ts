import { STATUS_CODES } from 'node:http';
import { html, isMarkup } from '@weppy/html';
import type { Context } from '../context/context.js';
import type { RequestInternals } from '../context/request-internals.js';
import { HttpError, toHttpError } from '../http/http-error.js';
import { Reply, TYPES } from '../http/reply.js';
import { plainPage } from '../templates/plain-page.js';
import { View } from '../templates/view.js';
import { isLazyText } from '../translations/lazy-text.js';
import { debugPage, describeError } from './debug-page.js';
import { Redirect } from './redirect.js';
import { toReply } from './to-reply.js';

/** Answers an error, or returns nothing to pass it on. */
export type ErrorHandler = (ctx: Context, error: unknown) => unknown;

/** A handler, and the status or the class of the errors that it takes. */
export interface ErrorRule {
  match: number | (abstract new (...args: never[]) => unknown);
  handler: ErrorHandler;
}

/** Checks the arguments of `onError`. */
export function errorRule(match: unknown, handler: ErrorHandler): ErrorRule {
  const isStatus = typeof match === 'number' && match >= 400 && match <= 599;
  const isClass = typeof match === 'function' && match.prototype !== undefined;
  if ((isStatus || isClass) && typeof handler === 'function')
    return { match, handler } as ErrorRule;
  throw new TypeError(
    'onError() takes a status from 400 to 599 or an error class, then a handler.',
  );
}

/** Headers that described the response which was never sent. */
const STALE = /^(content-(type|length|encoding|disposition|range)|etag|last-modified|location)$/;

function resetResponse(internals: RequestInternals, error: HttpError): void {
  const { context, headers, endpoint } = internals;
  for (const [name, values] of headers ?? []) {
    const cacheable = name === 'cache-control' && !/no-store|no-cache/.test(values.join());
    if (cacheable || STALE.test(name)) headers?.delete(name);
  }
  for (const [name, value] of Object.entries(error.headers)) context.header(name, value);
  context.status = error.status;
  // The error may have come before the service pipe opened.
  if (context.format === null) endpoint.pipeline.service?.open?.(context);
}

async function askErrorHandlers(
  internals: RequestInternals,
  thrown: unknown,
  error: HttpError,
): Promise<unknown> {
  const { context, endpoint } = internals;
  for (const { errorRules } of endpoint.group.chain.toReversed()) {
    for (const { match, handler } of errorRules) {
      if (typeof match === 'number' ? match !== error.status : !(thrown instanceof match)) continue;
      const result = await handler(context, typeof match === 'number' ? error : thrown);
      const isPage = result instanceof View || isMarkup(result);
      // The site's error page must not replace the errors of its API.
      if (result !== undefined && !(isPage && context.format !== null)) return result;
    }
  }
  return undefined;
}

function defaultAnswer(internals: RequestInternals, error: HttpError): unknown {
  const { context, appState } = internals;
  const { request, translate } = context;
  const showsCause = appState.settings.debug && error.status >= 500 && 'cause' in error;
  const message = isLazyText(error.body)
    ? error.body.translateWith(translate)
    : translate(error.message);
  if (context.format === null) {
    // Clients that name JSON usually name plain text too; those that name nothing get plain text.
    const offered = ['text/plain', 'application/json', 'text/html'];
    if (request.type.endsWith('json') || request.headers.get('accept')?.includes('json'))
      offered.unshift('application/json');
    const wanted = request.accepts(...offered);
    context.header('vary', 'Accept', { append: true });
    if (wanted === 'text/html' && showsCause) return debugPage(internals, error.cause);
    if (wanted === 'text/html') {
      const title = `${error.status} ${translate(STATUS_CODES[error.status] ?? 'Error')}`;
      const detail = title.endsWith(message) ? null : html`<p>${message}</p>`;
      return plainPage({
        title,
        language: context.language,
        body: html`<h1>${title}</h1>${detail}`,
      });
    }
    if (wanted !== 'application/json') return showsCause ? describeError(error.cause) : message;
    context.format = 'json';
  }
  return showsCause ? { error: message, details: describeError(error.cause) } : { error: message };
}

async function renderError(
  internals: RequestInternals,
  thrown: unknown,
  useHandlers: boolean,
): Promise<Reply> {
  if (thrown instanceof Redirect) return thrown;
  const { context } = internals;
  const error = toHttpError(thrown);
  const ownBody = error.body !== undefined && !isLazyText(error.body);
  let status = error.status;
  try {
    resetResponse(internals, error);
    if (ownBody) context.format ??= 'json';
    const result = ownBody
      ? error.body
      : useHandlers
        ? await askErrorHandlers(internals, thrown, error)
        : undefined;
    const reply = await toReply(internals, result ?? defaultAnswer(internals, error));
    status = ownBody ? error.status : reply.status;
    return new Reply(reply.body, { ...reply, status });
  } catch (second) {
    if (!useHandlers) throw second;
    if (second instanceof HttpError || second instanceof Redirect) {
      status = second.status;
      return await renderError(internals, second, false);
    }
    internals.report(second, 'could not render its error page');
    const plain = ownBody ? new HttpError(500) : new HttpError(error.status, error.message, error);
    return await renderError(internals, plain, false);
  } finally {
    if (status >= 500 && useHandlers) internals.report(thrown);
  }
}

/** The reply when even the error page has failed. */
export function plainServerError(): Reply {
  return new Reply('Internal Server Error', { status: 500, type: TYPES.text });
}

/** The reply for a thrown value, from the nearest error handler or by default; never rejects. */
export function errorReply(internals: RequestInternals, thrown: unknown): Promise<Reply> {
  return renderError(internals, thrown, true).catch((error) => {
    internals.report(error, 'could not render its error page');
    return plainServerError();
  });
}
