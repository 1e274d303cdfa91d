import { errorReply } from './errors/error-reply.js';
import { HttpError } from './errors/http-error.js';
import type { Exchange } from './exchange.js';
import type { MaybePromise } from './maybe-promise.js';
import { runEndpoint } from './pipeline/run.js';
import { crossOriginRefusal } from './request/cross-origin.js';
import { redirection } from './response/redirect.js';
import type { Reply } from './response/reply.js';
import { unmatchedEndpoint } from './routing/unmatched.js';
import { languagePrefix } from './routing/url.js';

/** The path that the router sees, without the app's prefix or a language; null if outside. */
function localPath(exchange: Exchange): string | null {
  const { settings, translations } = exchange.runtime;
  let { path } = exchange;
  if (settings.prefix !== '') {
    if (!`${path}/`.startsWith(`${settings.prefix}/`)) return null;
    path = path.slice(settings.prefix.length) || '/';
  }
  if (translations.inUrl) {
    const segment = path.split('/', 2)[1] ?? '';
    exchange.urlLanguage = translations.find(segment);
    if (exchange.urlLanguage !== undefined) path = path.slice(segment.length + 1) || '/';
  }
  return path;
}

function refuse(exchange: Exchange, path: string, error: HttpError): MaybePromise<Reply> {
  exchange.refusal = error;
  exchange.endpoint = unmatchedEndpoint(exchange.runtime, path);
  return runEndpoint(exchange);
}

/** Answers a CORS preflight for the route that the real request would reach, running no pipe. */
function preflight(exchange: Exchange, path: string): Reply | undefined {
  const { source, runtime, context } = exchange;
  const method = source.header('access-control-request-method');
  if (method === null) return undefined;
  const match = runtime.router.match(method.toUpperCase(), path, context.request);
  const endpoint = match.status === 200 ? match.value : unmatchedEndpoint(runtime, path);
  return endpoint.plan.cors?.preflight(context.request, method);
}

function route(exchange: Exchange): MaybePromise<Reply> {
  const { runtime, context } = exchange;
  const { method } = exchange.source;
  const path = localPath(exchange);
  if (path === null) return refuse(exchange, '', new HttpError(404));
  const allowance = method === 'OPTIONS' && preflight(exchange, path);
  if (allowance) return allowance;

  const match = runtime.router.match(method, path, context.request);
  switch (match.status) {
    case 200: {
      exchange.endpoint = match.value;
      exchange.rule = match.route;
      context.params = match.params;
      const safe = method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
      const refusal = safe ? undefined : crossOriginRefusal(exchange);
      return refusal ? errorReply(exchange, refusal) : runEndpoint(exchange);
    }
    case 308: {
      const language = languagePrefix(runtime, exchange.urlLanguage);
      const prefix = context.request.basePath + runtime.settings.prefix + language;
      exchange.endpoint = unmatchedEndpoint(runtime, path);
      exchange.endpoint.plan.cors?.open(context);
      return redirection(prefix + match.location + exchange.search, 308);
    }
    case 405: {
      const headers = { allow: match.allow.join(', ') };
      return refuse(exchange, path, new HttpError(405, undefined, { headers }));
    }
    case 400:
      return refuse(exchange, path, new HttpError(400, match.reason));
    default:
      return refuse(exchange, path, new HttpError(404));
  }
}

/** Takes a request from its path to its reply; never throws, and makes no promise unless it must. */
export function respond(exchange: Exchange): MaybePromise<Reply> {
  try {
    return route(exchange);
  } catch (error) {
    exchange.endpoint ??= unmatchedEndpoint(exchange.runtime, '');
    return errorReply(exchange, error);
  }
}
