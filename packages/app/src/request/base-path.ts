const PLAIN_SEGMENT = /^(?:[\w.~@:+=-]|%[\da-f]{2})+$/i;
const DOT_SEGMENT = /^(?:\.|%2e){1,2}$/i;

/**
 * The part of an app's public path that a proxy strips, as `/a/b` or as nothing; null unless it is
 * a plain path. The app's own prefix at its end is left out, since links have that already.
 */
export function toBasePath(publicPath: string, prefix: string): string | null {
  const segments = publicPath.split('/').filter(Boolean);
  if (segments.some((it) => !PLAIN_SEGMENT.test(it) || DOT_SEGMENT.test(it))) return null;
  const path = segments.map((it) => `/${it}`).join('');
  return path.endsWith(prefix) ? path.slice(0, path.length - prefix.length) : path;
}
