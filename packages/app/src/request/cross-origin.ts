import type { RequestInternals } from '../context/request-internals.js';
import { HttpError } from '../http/http-error.js';

/** The 403 for an unsafe request that another site's page made a browser send, if this is one. */
export function crossOriginRefusal(internals: RequestInternals): HttpError | undefined {
  const { source, appState, endpoint, context } = internals;
  const site = source.header('sec-fetch-site');
  const origin = source.header('origin');
  if (site === 'same-origin' || site === 'none' || (site === null && origin === null)) return;
  if (origin !== null) {
    const { trustedOrigins, baseOrigin } = appState.settings;
    if (trustedOrigins.has(origin) || origin === baseOrigin) return;
    if (endpoint.pipeline.cors?.permitsUnsafe(origin, context.request)) return;
    if (site === null && isOwnOrigin(origin.toLowerCase(), internals)) return;
  }
  return new HttpError(
    403,
    `A cross-origin ${source.method} request was refused: its origin is not in trustedOrigins.`,
  );
}

function isOwnOrigin(origin: string, { context: { request } }: RequestInternals): boolean {
  // An app behind a proxy that it does not trust sees http where the browser sees https.
  return origin === request.origin || origin === `https://${request.host}`;
}
