import { Readable } from 'node:stream';
import type { Context } from '../context.js';
import { Exchange } from '../exchange.js';
import type { RequestSource } from '../request/source.js';
import { respond } from '../respond.js';
import { isBodiless } from '../response/headers.js';
import { discard, isStream } from '../response/reply.js';
import type { Runtime } from '../runtime.js';
import type { BodyStream } from './body-stream.js';
import { type EventStreams, startStream } from './start-stream.js';

/** The context behind each response of `app.fetch`, for the test client. */
export const contexts: WeakMap<Response, Context> = new WeakMap();

function sourceOf(request: Request, peer: string, signal: AbortSignal): RequestSource {
  const url = new URL(request.url);
  return {
    method: request.method.toUpperCase(),
    target: url.pathname + url.search,
    secure: url.protocol === 'https:',
    peer,
    host: url.host,
    signal,
    header: (name) => request.headers.get(name),
    headerEntries: () => request.headers,
    body: () => request.body && Readable.fromWeb(request.body, { signal }).on('error', () => {}),
  };
}

/** A web stream that releases its source when it ends, fails, is cancelled or goes unread. */
function webStream(exchange: Exchange, stream: BodyStream, gone: AbortController): ReadableStream {
  const idle = Math.min(exchange.runtime.settings.timeouts.idle, 2 ** 31 - 1);
  const abandon = (): void => gone.abort();
  let unread = setTimeout(abandon, idle).unref();
  const release = async (): Promise<void> => {
    clearTimeout(unread);
    stream.destroy();
    await exchange.dispose();
  };
  if (gone.signal.aborted) void release();
  gone.signal.addEventListener('abort', release);
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    clearTimeout(unread);
    try {
      const value = await stream.read();
      // What was cut short must not pass for the whole.
      gone.signal.throwIfAborted();
      if (value === null) {
        await release();
        controller.close();
        return;
      }
      unread = setTimeout(abandon, idle).unref();
      controller.enqueue(value instanceof Uint8Array ? value : Buffer.from(value));
    } catch (error) {
      if (!gone.signal.aborted) exchange.report(error, 'failed while streaming');
      await release();
      throw error;
    }
  };
  return new ReadableStream({ pull, cancel: abandon }, { highWaterMark: 0 });
}

/** Answers a standard request with a standard response. */
export async function answerFetch(
  runtime: Runtime,
  request: Request,
  peer: string,
  events: EventStreams,
): Promise<Response> {
  const gone = new AbortController();
  if (request.signal.aborted) gone.abort();
  request.signal.addEventListener('abort', () => gone.abort());
  const exchange = new Exchange(runtime, sourceOf(request, peer, gone.signal));
  const { reply, stream } = await startStream(exchange, await respond(exchange), events);

  const list = exchange.headerList(reply);
  const headers = new Headers();
  for (let i = 0; i < list.length; i += 2) headers.append(list[i] as string, list[i + 1] as string);
  const silent = request.method === 'HEAD' || isBodiless(reply.status);
  if (silent) discard(reply.body);
  const body = silent || isStream(reply.body) ? null : reply.body;
  if (!stream) await exchange.dispose();
  const content = stream ? webStream(exchange, stream, gone) : body;
  const response = new Response(content, { status: reply.status, headers });
  contexts.set(response, exchange.context);
  return response;
}
