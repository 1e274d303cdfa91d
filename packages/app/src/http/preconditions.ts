import type { RequestHeaders } from '../request/app-request.js';

/** What tells one version of a file from another, as its response's headers spell it. */
export interface Validators {
  etag: string | undefined;
  lastModified: string | undefined;
}

const TAG = /(?:W\/)?"[^"]*"/g;
/** The current form of an HTTP date, and the two obsolete ones. */
const HTTP_DATE =
  /^[a-z]{3,9}, \d\d?[ -][a-z]{3}[ -]\d{2,4} [\d:]{8} (?:GMT|UTC)$|^[a-z]{3} [a-z]{3} +\d\d? [\d:]{8} \d{4}$/i;

/** NaN, which fails every comparison, for anything but one HTTP date. */
function timeOf(text: string | null | undefined): number {
  if (!text || !HTTP_DATE.test(text)) return Number.NaN;
  return Date.parse(/\d$/.test(text) ? `${text} GMT` : text);
}

const withoutWeakMark = (tag: string): string => tag.replace(/^W\//, '');

const sameStrong = (tag: string, etag: string | undefined): boolean =>
  tag === etag && !tag.startsWith('W/');

const sameWeak = (tag: string, etag: string | undefined): boolean =>
  etag !== undefined && withoutWeakMark(tag) === withoutWeakMark(etag);

function lists(header: string, etag: string | undefined, same: typeof sameWeak): boolean {
  return header.trim() === '*' || (header.match(TAG) ?? []).some((tag) => same(tag, etag));
}

/** The status that the conditions of a GET or HEAD call for, in the order of RFC 9110, 13.2.2. */
export function conditionalStatus(
  headers: RequestHeaders,
  { etag, lastModified }: Validators,
): 200 | 304 | 412 {
  const ifMatch = headers.get('if-match');
  const modified = timeOf(lastModified);
  const changed =
    ifMatch === null
      ? modified > timeOf(headers.get('if-unmodified-since'))
      : !lists(ifMatch, etag, sameStrong);
  if (changed) return 412;
  const ifNoneMatch = headers.get('if-none-match');
  const fresh =
    ifNoneMatch === null
      ? modified <= timeOf(headers.get('if-modified-since'))
      : lists(ifNoneMatch, etag, sameWeak);
  return fresh ? 304 : 200;
}

/** Whether a Range counts: there is no If-Range, or it names this very version. */
export function rangeApplies(headers: RequestHeaders, { etag, lastModified }: Validators): boolean {
  const condition = headers.get('if-range');
  if (condition === null) return true;
  return sameStrong(condition, etag) || timeOf(condition) === timeOf(lastModified);
}
