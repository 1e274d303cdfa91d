import { STATUS_CODES } from 'node:http';
import { html, isMarkup } from '@weppy/html';
import type { Context } from '../context.js';
import type { Exchange } from '../exchange.js';
import { service } from '../pipeline/service.js';
import { Redirect } from '../response/redirect.js';
import { Reply, TYPES } from '../response/reply.js';
import { toReply } from '../response/to-reply.js';
import { plainPage } from '../templates/plain-page.js';
import { View } from '../templates/view.js';
import { isLazyText } from '../translations/lazy-text.js';
import { debugPage, describeError } from './debug-page.js';
import { HttpError, toHttpError } from './http-error.js';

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

function prepare(exchange: Exchange, error: HttpError): void {
  const { context, headers, endpoint } = exchange;
  for (const [name, values] of headers ?? []) {
    const cacheable = name === 'cache-control' && !/no-store|no-cache/.test(values.join());
    if (cacheable || STALE.test(name)) headers?.delete(name);
  }
  for (const [name, value] of Object.entries(error.headers)) context.header(name, value);
  context.status = error.status;
  // The error may have come before the service pipe opened.
  const format = endpoint.plan.pipes.findLast((it) => it === service.json || it === service.xml);
  if (context.format === null) format?.open?.(context);
}

async function handled(exchange: Exchange, thrown: unknown, error: HttpError): Promise<unknown> {
  const { context, endpoint } = exchange;
  for (const { errorRules } of endpoint.scope.chain.toReversed()) {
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

function defaultAnswer(exchange: Exchange, error: HttpError): unknown {
  const { context, runtime } = exchange;
  const { request, translate } = context;
  const fault = runtime.settings.debug && error.status >= 500 && 'cause' in error;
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
    if (wanted === 'text/html' && fault) return debugPage(exchange, error.cause);
    if (wanted === 'text/html') {
      const title = `${error.status} ${translate(STATUS_CODES[error.status] ?? 'Error')}`;
      const detail = title.endsWith(message) ? null : html`<p>${message}</p>`;
      return plainPage({
        title,
        language: context.language,
        body: html`<h1>${title}</h1>${detail}`,
      });
    }
    if (wanted !== 'application/json') return fault ? describeError(error.cause) : message;
    context.format = 'json';
  }
  return fault ? { error: message, details: describeError(error.cause) } : { error: message };
}

async function answer(exchange: Exchange, thrown: unknown, useHandlers: boolean): Promise<Reply> {
  if (thrown instanceof Redirect) return thrown;
  const { context } = exchange;
  const error = toHttpError(thrown);
  const ownBody = error.body !== undefined && !isLazyText(error.body);
  let status = error.status;
  try {
    prepare(exchange, error);
    if (ownBody) context.format ??= 'json';
    const result = ownBody
      ? error.body
      : useHandlers
        ? await handled(exchange, thrown, error)
        : undefined;
    const reply = await toReply(exchange, result ?? defaultAnswer(exchange, error));
    status = ownBody ? error.status : reply.status;
    return new Reply(reply.body, { ...reply, status });
  } catch (second) {
    if (!useHandlers) throw second;
    if (second instanceof HttpError || second instanceof Redirect) {
      status = second.status;
      return await answer(exchange, second, false);
    }
    exchange.report(second, 'could not render its error page');
    const plain = ownBody ? new HttpError(500) : new HttpError(error.status, error.message, error);
    return await answer(exchange, plain, false);
  } finally {
    if (status >= 500 && useHandlers) exchange.report(thrown);
  }
}

/** The reply when even the error page has failed. */
export function lastResort(): Reply {
  return new Reply('Internal Server Error', { status: 500, type: TYPES.text });
}

/** The reply for a thrown value, from the nearest error handler or by default; never rejects. */
export function errorReply(exchange: Exchange, thrown: unknown): Promise<Reply> {
  return answer(exchange, thrown, true).catch((error) => {
    exchange.report(error, 'could not render its error page');
    return lastResort();
  });
}
