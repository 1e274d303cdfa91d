// Paths are matched and built in decoded form. There, a slash that is data (`%2F`) is written
// as NUL, which no path may hold, so that it stays distinct from a slash between segments.
const DATA_SLASH = '\0';

const SLASH = 47;
const DOT = 46;
const PERCENT = 37;
const NOT_PLAIN = /[%\0\x80-\uffff]|\/\./;
const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;
const ESCAPED_IN_PATH = /[^\w.~!$&'()*+,/:;=@-]+/g;
const ESCAPED_IN_LOCATION = /[^\w.~!$&'()*+,/:;=@%[\]|^-]+/g;
const ESCAPED_IN_URL = /[^\w.~!$&'()*+,/:;=@%[\]|^?#-]+|%(?![\dA-Fa-f]{2})/g;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Tells whether a path is sure to be valid and to be its own decoded form. */
export function isPlain(path: string): boolean {
  return !NOT_PLAIN.test(path);
}

/** Finds the end of the segment at `start`, or gives -1 if that segment is not plain. */
export function plainSegmentEnd(path: string, start: number): number {
  if (path.charCodeAt(start) === DOT) return -1;
  for (let index = start; index < path.length; index++) {
    const code = path.charCodeAt(index);
    if (code === SLASH) return index;
    if (code === PERCENT || code === 0 || code > 127) return -1;
  }
  return path.length;
}

/** Tells whether a path has a `.` or `..` segment, which clients resolve before they send it. */
export function hasDotSegment(path: string): boolean {
  return DOT_SEGMENT.test(path);
}

/** Tells whether text has a UTF-8 form. */
export function isWellFormed(text: string): boolean {
  return !LONE_SURROGATE.test(text);
}

/** Marks the slashes of a value as data. */
export function hideSlashes(text: string): string {
  return text.replaceAll('/', DATA_SLASH);
}

/** Turns part of a decoded path into the text that it stands for. */
export function restoreSlashes(text: string): string {
  return text.replaceAll(DATA_SLASH, '/');
}

/** Decodes a path, or throws a `URIError` that says what is wrong with it. */
export function decodePath(path: string): string {
  if (path.includes('\0') || path.includes('%00')) {
    throw new URIError('The path contains a NUL character');
  }
  if (!isWellFormed(path)) throw new URIError('The path is not well-formed Unicode');
  try {
    return decodeURIComponent(path.replace(/%2f/gi, DATA_SLASH));
  } catch {
    throw new URIError('The path has percent-encoding that is malformed or not UTF-8');
  }
}

/** Percent-encodes a decoded path. */
export function encodePath(path: string): string {
  return path.replace(ESCAPED_IN_PATH, (text) => encodeURIComponent(restoreSlashes(text)));
}

/** Encodes what a client left raw, such as a backslash, which could turn a path into a host. */
export function encodeLocation(path: string): string {
  return path.replace(ESCAPED_IN_LOCATION, encodeURIComponent);
}

/** Encodes what no URL may hold raw, and keeps the escapes, query and anchor that are there. */
export function encodeLiteralUrl(url: string): string {
  if (!isWellFormed(url)) throw new TypeError('A URL cannot hold a lone surrogate');
  return url.replace(ESCAPED_IN_URL, encodeURIComponent);
}
