import { pipeline } from 'node:stream';
import type { RequestInternals } from '../context/request-internals.js';
import { isBodiless } from '../http/headers.js';
import { discard, isStream } from '../http/reply.js';
import type { BodyStream } from './body-stream.js';
import type { NodeSource } from './node-source.js';
import type { Outgoing } from './start-stream.js';

const LARGE_BODY = 16 * 1024;
const LINGER_MS = 5000;

/** Reads on for a moment after an early answer: closing at once could make the client miss it. */
function drainRequest({ request, response, socket }: NodeSource, timeout: number): void {
  const { headers } = request;
  if (headers['content-length'] === undefined && headers['transfer-encoding'] === undefined) return;
  response.once('finish', () => {
    const cutOff = (): unknown => request.complete || socket.destroy();
    const timer = setTimeout(cutOff, Math.min(timeout, LINGER_MS)).unref();
    request.once('end', () => clearTimeout(timer)).resume();
  });
}

/** Lets a slow handler or a quiet stream outlast the idle timeout, but not a client that won't read. */
export function allowSlowResponse({ response, socket }: NodeSource): void {
  response.on('timeout', () => socket.writableLength > 0 && socket.destroy());
}

function sendStream(
  internals: RequestInternals,
  source: NodeSource,
  stream: BodyStream,
): Promise<void> {
  const { response, signal } = source;
  response.flushHeaders();
  return new Promise((resolve) => {
    const leave = (): void => {
      stream.destroy();
      resolve();
    };
    const chunks = async function* (): AsyncIterable<unknown> {
      for (let chunk = await stream.read(); chunk !== null; chunk = await stream.read())
        yield chunk;
    };
    pipeline(chunks, response, (error) => {
      if (error && !signal.aborted && error.code !== 'ERR_STREAM_PREMATURE_CLOSE') {
        internals.report(error, 'failed while streaming');
      }
      leave();
    });
    if (signal.aborted) leave();
    else signal.addEventListener('abort', leave);
  });
}

/** Writes a reply to the socket; a stream gives a promise for its end. */
export function send(
  internals: RequestInternals,
  source: NodeSource,
  { reply, stream }: Outgoing,
  lastOnConnection: boolean,
): Promise<void> | undefined {
  const { request, response } = source;
  const { status, body } = reply;
  const headers = internals.headerList(reply);
  if (lastOnConnection || status === 408) response.shouldKeepAlive = false;
  if (!request.complete) drainRequest(source, internals.appState.settings.timeouts.body);
  response.writeHead(status, headers);
  if (stream) return sendStream(internals, source, stream);
  if (body === null || isStream(body) || source.method === 'HEAD' || isBodiless(status)) {
    discard(body);
    response.end();
  } else if (body.length < LARGE_BODY) response.end(body);
  // Node takes an ended response for a sent one, and would cut it short at shutdown.
  else response.write(body, () => response.end());
  return undefined;
}
