import { Readable } from 'node:stream';

/** What a reply can send: text, bytes, or a Node or web stream of either. */
export type ReplyBody = string | Uint8Array | AsyncIterable<string | Uint8Array> | null;

/** The status and headers of a reply. */
export interface ReplyOptions {
  status?: number;
  /** The Content-Type. */
  type?: string;
  headers?: Record<string, string | string[]>;
}

/** The Content-Type of each kind of text that the app writes. */
export const TYPES = {
  text: 'text/plain; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json; charset=utf-8',
  xml: 'text/xml; charset=utf-8',
  bytes: 'application/octet-stream',
} as const;

/**
 * A response that is ready to send.
 *
 * @example
 * ```ts
 * return new Reply('id,title\n1,Hello\n', { type: 'text/csv; charset=utf-8' });
 * ```
 */
export class Reply {
  status: number;
  body: ReplyBody;
  type: string | undefined;
  headers: Record<string, string | string[]> | undefined;

  constructor(body: ReplyBody, options?: ReplyOptions) {
    this.status = options?.status ?? 200;
    this.body = body;
    this.type = options?.type;
    this.headers = options?.headers;
  }
}

/** Whether a body is sent piece by piece. */
export function isStream(body: unknown): body is AsyncIterable<string | Uint8Array> {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}

/** Releases the file or connection behind a body that will not be sent. */
export function discard(body: ReplyBody): void {
  if (body instanceof Readable) body.on('error', () => {}).destroy();
  else if (isStream(body)) Promise.resolve(body[Symbol.asyncIterator]().return?.()).catch(() => {});
}
