const base = 'http://local.invalid';
const maxLength = 2000;

/** The text as a path on this site, percent-encoded; null if a browser could read it as anything else. */
export function localPath(text: unknown): string | null {
  if (typeof text !== 'string' || text.length > maxLength) return null;
  if (!/^\/(?![/\\])\P{Cc}*$/u.test(text)) return null;
  const { pathname, search, hash } = new URL(text, base);
  // Dot segments can leave two slashes in front: `/.//host`.
  return pathname.startsWith('//') ? null : pathname + search + hash;
}
