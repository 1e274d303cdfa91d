import { Readable } from 'node:stream';
import type { AppState } from '../application/app-state.js';
import type { Context } from '../context/context.js';
import { RequestInternals } from '../context/request-internals.js';
import { isBodiless } from '../http/headers.js';
import { discard, isStream } from '../http/reply.js';
import type { RequestSource } from '../request/source.js';
import { respond } from '../routing/respond.js';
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
function webStream(
  internals: RequestInternals,
  stream: BodyStream,
  gone: AbortController,
): ReadableStream {
  const idle = Math.min(internals.appState.settings.timeouts.idle, 2 ** 31 - 1);
  const abandon = (): void => gone.abort();
  let unread = setTimeout(abandon, idle).unref();
  const release = async (): Promise<void> => {
    clearTimeout(unread);
    stream.destroy();
    await internals.dispose();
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
      if (!gone.signal.aborted) internals.report(error, 'failed while streaming');
      await release();
      throw error;
    }
  };
  return new ReadableStream({ pull, cancel: abandon }, { highWaterMark: 0 });
}

/** Answers a standard request with a standard response. */
export async function answerFetch(
  appState: AppState,
  request: Request,
  peer: string,
  events: EventStreams,
): Promise<Response> {
  const gone = new AbortController();
  if (request.signal.aborted) gone.abort();
  request.signal.addEventListener('abort', () => gone.abort());
  const internals = new RequestInternals(appState, sourceOf(request, peer, gone.signal));
  const { reply, stream } = await startStream(internals, await respond(internals), events);

  const list = internals.headerList(reply);
  const headers = new Headers();
  for (let i = 0; i < list.length; i += 2) headers.append(list[i] as string, list[i + 1] as string);
  const silent = request.method === 'HEAD' || isBodiless(reply.status);
  if (silent) discard(reply.body);
  const body = silent || isStream(reply.body) ? null : reply.body;
  if (!stream) await internals.dispose();
  const content = stream ? webStream(internals, stream, gone) : body;
  const response = new Response(content, { status: reply.status, headers });
  contexts.set(response, internals.context);
  return response;
}
