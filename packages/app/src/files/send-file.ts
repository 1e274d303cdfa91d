import { HttpError } from '../errors/http-error.js';
import type { AppRequest } from '../request/app-request.js';
import { Reply } from '../response/reply.js';

/** A file's facts, and a way to read part of it. */
export interface Sendable {
  size: number;
  type: string;
  etag?: string;
  modified?: Date;
  headers: Record<string, string>;
  /** The bytes from `start` up to, but not including, `end`. */
  read(start: number, end: number): AsyncIterable<Uint8Array>;
}

function isFresh({ headers }: AppRequest, { etag, modified }: Sendable): boolean {
  const tags = headers.get('if-none-match');
  if (tags !== null) {
    return tags.split(',').some((tag) => ['*', etag].includes(tag.trim().replace(/^W\//, '')));
  }
  const since = Date.parse(headers.get('if-modified-since') ?? '');
  return modified !== undefined && Math.floor(modified.getTime() / 1000) * 1000 <= since;
}

/** The one range asked for; the whole file answers several, a malformed one or a stale one. */
function rangeOf({ headers }: AppRequest, file: Sendable): [number, number] | undefined {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(headers.get('range') ?? '') ?? [];
  if (!first && !last) return undefined;
  const condition = headers.get('if-range');
  if (condition !== null && condition !== file.etag && condition !== file.modified?.toUTCString()) {
    return undefined;
  }
  if (first && last && Number(last) < Number(first)) return undefined;
  const start = first ? Number(first) : Math.max(0, file.size - Number(last));
  const end = first && last ? Math.min(Number(last) + 1, file.size) : file.size;
  if (start < end) return [start, end];
  throw new HttpError(416, undefined, { headers: { 'content-range': `bytes */${file.size}` } });
}

/** The reply for a file, honouring conditional requests and ranges. */
export function sendFile(request: AppRequest, file: Sendable): Reply {
  const headers: Record<string, string> = { ...file.headers, 'accept-ranges': 'bytes' };
  if (file.etag) headers.etag = file.etag;
  if (file.modified) headers['last-modified'] = file.modified.toUTCString();
  const reads = request.method === 'GET' || request.method === 'HEAD';
  if (reads && isFresh(request, file)) return new Reply(null, { status: 304, headers });
  const range = reads ? rangeOf(request, file) : undefined;
  const [start, end] = range ?? [0, file.size];
  if (range) headers['content-range'] = `bytes ${start}-${end - 1}/${file.size}`;
  headers['content-length'] = String(end - start);
  const body = end === 0 ? '' : file.read(start, end);
  return new Reply(body, { status: range ? 206 : 200, type: file.type, headers });
}
