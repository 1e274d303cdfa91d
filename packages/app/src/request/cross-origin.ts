import { HttpError } from '../errors/http-error.js';
import type { Exchange } from '../exchange.js';

/** The 403 for an unsafe request that another site's page made a browser send, if this is one. */
export function crossOriginRefusal(exchange: Exchange): HttpError | undefined {
  const { source, runtime, endpoint, context } = exchange;
  const site = source.header('sec-fetch-site');
  const origin = source.header('origin');
  if (site === 'same-origin' || site === 'none' || (site === null && origin === null)) return;
  if (origin !== null) {
    const { trustedOrigins, baseOrigin } = runtime.settings;
    if (trustedOrigins.has(origin) || origin === baseOrigin) return;
    if (endpoint.plan.cors?.permitsUnsafe(origin, context.request)) return;
    if (site === null && isOwnOrigin(origin.toLowerCase(), exchange)) return;
  }
  return new HttpError(
    403,
    `A cross-origin ${source.method} request was refused: its origin is not in trustedOrigins.`,
  );
}

function isOwnOrigin(origin: string, { context: { request } }: Exchange): boolean {
  // An app behind a proxy that it does not trust sees http where the browser sees https.
  return origin === request.origin || origin === `https://${request.host}`;
}
