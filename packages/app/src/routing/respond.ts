import type { RequestInternals } from '../context/request-internals.js';
import { HttpError } from '../http/http-error.js';
import type { Reply } from '../http/reply.js';
import type { MaybePromise } from '../maybe-promise.js';
import { runEndpoint } from '../pipeline/run.js';
import { crossOriginRefusal } from '../request/cross-origin.js';
import { errorReply } from '../response/error-reply.js';
import { redirection } from '../response/redirect.js';
import { unmatchedEndpoint } from './unmatched.js';
import { languagePrefix } from './url.js';

/** The path that the router sees, without the app's prefix or a language; null if outside. */
function localPath(internals: RequestInternals): string | null {
  const { settings, translations } = internals.appState;
  let { path } = internals;
  if (settings.prefix !== '') {
    if (!`${path}/`.startsWith(`${settings.prefix}/`)) return null;
    path = path.slice(settings.prefix.length) || '/';
  }
  if (translations.inUrl) {
    const segment = path.split('/', 2)[1] ?? '';
    internals.urlLanguage = translations.find(segment);
    if (internals.urlLanguage !== undefined) path = path.slice(segment.length + 1) || '/';
  }
  return path;
}

function refuse(internals: RequestInternals, path: string, error: HttpError): MaybePromise<Reply> {
  internals.refusal = error;
  internals.endpoint = unmatchedEndpoint(internals.appState, path);
  return runEndpoint(internals);
}

/** Answers a CORS preflight for the route that the real request would reach, running no pipe. */
function preflight(internals: RequestInternals, path: string): Reply | undefined {
  const { source, appState, context } = internals;
  const method = source.header('access-control-request-method');
  if (method === null) return undefined;
  const match = appState.router.match(method.toUpperCase(), path, context.request);
  const endpoint = match.status === 200 ? match.value : unmatchedEndpoint(appState, path);
  return endpoint.pipeline.cors?.preflight(context.request, method);
}

function route(internals: RequestInternals): MaybePromise<Reply> {
  const { appState, context } = internals;
  const { method } = internals.source;
  const path = localPath(internals);
  if (path === null) return refuse(internals, '', new HttpError(404));
  const preflightReply = method === 'OPTIONS' && preflight(internals, path);
  if (preflightReply) return preflightReply;

  const match = appState.router.match(method, path, context.request);
  switch (match.status) {
    case 200: {
      internals.endpoint = match.value;
      internals.rule = match.route;
      context.params = match.params;
      const safe = method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
      const refusal = safe ? undefined : crossOriginRefusal(internals);
      return refusal ? errorReply(internals, refusal) : runEndpoint(internals);
    }
    case 308: {
      const language = languagePrefix(appState, internals.urlLanguage);
      const prefix = context.request.basePath + appState.settings.prefix + language;
      internals.endpoint = unmatchedEndpoint(appState, path);
      internals.endpoint.pipeline.cors?.open(context);
      return redirection(prefix + match.location + internals.search, 308);
    }
    case 405: {
      const headers = { allow: match.allow.join(', ') };
      return refuse(internals, path, new HttpError(405, undefined, { headers }));
    }
    case 400:
      return refuse(internals, path, new HttpError(400, match.reason));
    default:
      return refuse(internals, path, new HttpError(404));
  }
}

/** Takes a request from its path to its reply; never throws, and makes no promise unless it must. */
export function respond(internals: RequestInternals): MaybePromise<Reply> {
  try {
    return route(internals);
  } catch (error) {
    internals.endpoint ??= unmatchedEndpoint(internals.appState, '');
    return errorReply(internals, error);
  }
}
