import type { RequestInternals } from '../context/request-internals.js';
import { HttpError } from '../http/http-error.js';
import { conditionalStatus, rangeApplies } from '../http/preconditions.js';
import { Reply } from '../http/reply.js';
import type { AppRequest } from '../request/app-request.js';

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

/** The one range asked for; the whole file answers several or a malformed one. */
function rangeOf({ headers }: AppRequest, file: Sendable): [number, number] | undefined {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(headers.get('range') ?? '') ?? [];
  if (!first && !last) return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const start = first ? Number(first) : Math.max(0, file.size - Number(last));
  const end = first && last ? Math.min(Number(last) + 1, file.size) : file.size;
  if (start < end) return [start, end];
  throw new HttpError(416, undefined, { headers: { 'content-range': `bytes */${file.size}` } });
}

/** The reply for a file, honouring conditional requests and ranges. */
export function sendFile(internals: RequestInternals, file: Sendable): Reply {
  const { request } = internals.context;
  const headers: Record<string, string> = { ...file.headers, 'accept-ranges': 'bytes' };
  if (file.etag) headers.etag = file.etag;
  if (file.modified) headers['last-modified'] = file.modified.toUTCString();
  // A file with no validators of its own has those that the handler set.
  const sent = (name: string): string | undefined =>
    headers[name] ?? internals.headers?.get(name)?.[0];
  const validators = { etag: sent('etag'), lastModified: sent('last-modified') };
  // The conditions of any other method are about what it changes, which is the handler's to judge.
  const reads = request.method === 'GET' || request.method === 'HEAD';
  const status = reads ? conditionalStatus(request.headers, validators) : 200;
  if (status === 412) throw new HttpError(412);
  if (status === 304) return new Reply(null, { status, headers });
  const range =
    reads && rangeApplies(request.headers, validators) ? rangeOf(request, file) : undefined;
  const [start, end] = range ?? [0, file.size];
  if (range) headers['content-range'] = `bytes ${start}-${end - 1}/${file.size}`;
  headers['content-length'] = String(end - start);
  const body = end === 0 ? '' : file.read(start, end);
  return new Reply(body, { status: range ? 206 : 200, type: file.type, headers });
}
