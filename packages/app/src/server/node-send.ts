import { pipeline } from 'node:stream';
import type { Exchange } from '../exchange.js';
import { isBodiless } from '../response/headers.js';
import { discard, isStream, type Reply } from '../response/reply.js';
import type { NodeSource } from './node-source.js';
import { toReadable } from './readable.js';

const LARGE_BODY = 16 * 1024;
const LINGER_MS = 5000;

/** Reads on for a moment after an early answer: closing at once could make the client miss it. */
function linger({ request, response, socket }: NodeSource, timeout: number): void {
  const { headers } = request;
  if (headers['content-length'] === undefined && headers['transfer-encoding'] === undefined) return;
  response.once('finish', () => {
    const cutOff = (): unknown => request.complete || socket.destroy();
    const timer = setTimeout(cutOff, Math.min(timeout, LINGER_MS)).unref();
    request.once('end', () => clearTimeout(timer)).resume();
  });
}

/** Lets a slow handler or a quiet stream outlast the idle timeout, but not a client that won't read. */
export function excuseSilence({ response, socket }: NodeSource): void {
  response.on('timeout', () => socket.writableLength > 0 && socket.destroy());
}

function sendStream(
  exchange: Exchange,
  source: NodeSource,
  body: AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const { response, signal } = source;
  const stream = toReadable(body);
  excuseSilence(source);
  response.flushHeaders();
  return new Promise((resolve) => {
    const leave = (): void => {
      stream.destroy();
      resolve();
    };
    // As an iterator, a chunk that is neither text nor bytes fails the pipeline and not the process.
    const checked = async function* (): AsyncIterable<unknown> {
      yield* stream;
    };
    pipeline(checked, response, (error) => {
      if (error && !signal.aborted && error.code !== 'ERR_STREAM_PREMATURE_CLOSE') {
        exchange.report(error, 'failed while streaming');
      }
      leave();
    });
    if (signal.aborted) leave();
    else signal.addEventListener('abort', leave);
  });
}

/** Writes a reply to the socket; a stream gives a promise for its end. */
export function send(
  exchange: Exchange,
  source: NodeSource,
  reply: Reply,
  lastOnConnection: boolean,
): Promise<void> | undefined {
  const { request, response } = source;
  const { status, body } = reply;
  const headers = exchange.headerList(reply);
  if (lastOnConnection || status === 408) response.shouldKeepAlive = false;
  if (!request.complete) linger(source, exchange.runtime.settings.timeouts.body);
  response.writeHead(status, headers);
  if (body === null || source.method === 'HEAD' || isBodiless(status)) {
    discard(body);
    response.end();
  } else if (isStream(body)) return sendStream(exchange, source, body);
  else if (body.length < LARGE_BODY) response.end(body);
  // Node takes an ended response for a sent one, and would cut it short at shutdown.
  else response.write(body, () => response.end());
  return undefined;
}
