import { Readable } from 'node:stream';

/** Any streamed body as a Node stream, which can be destroyed when the client leaves. */
export function toReadable(body: AsyncIterable<string | Uint8Array>): Readable {
  if (body instanceof Readable) return body;
  if ('getReader' in body) return Readable.fromWeb(body as ReadableStream);
  return Readable.from(body, { objectMode: false });
}
