import type { RequestInternals } from '../context/request-internals.js';
import { isBodiless } from '../http/headers.js';
import { isStream, type Reply, type ReplyBody } from '../http/reply.js';
import { errorReply, plainServerError } from '../response/error-reply.js';
import { BodyStream } from './body-stream.js';

/** How long the headers wait for a first chunk. The client of an event stream is waiting for them. */
const FIRST_CHUNK_MS = 1000;
const FIRST_EVENT_MS = 100;

/** A reply as a transport sends it; `stream` stands in for a body that is streamed. */
export interface Outgoing {
  readonly reply: Reply;
  readonly stream?: BodyStream;
}

/** The event streams that are open, which never end by themselves. */
export class EventStreams {
  readonly #open = new Set<BodyStream>();
  #closed = false;

  add(stream: BodyStream): void {
    if (this.#closed) stream.end();
    else this.#open.add(stream);
  }

  delete(stream: BodyStream): void {
    this.#open.delete(stream);
  }

  /** Ends them all, and any that start later. */
  close(): void {
    this.#closed = true;
    for (const stream of this.#open) stream.end();
    this.#open.clear();
  }
}

/** Whether a reply has a streamed body, and this request gets it. */
export function sendsStream(
  internals: RequestInternals,
  reply: Reply,
): reply is Reply & { body: Extract<ReplyBody, AsyncIterable<unknown>> } {
  return isStream(reply.body) && internals.source.method !== 'HEAD' && !isBodiless(reply.status);
}

function isEventStream(internals: RequestInternals, reply: Reply): boolean {
  const list = internals.headerList(reply);
  const at = list.findIndex((text, index) => index % 2 === 0 && text === 'content-type');
  return at !== -1 && /^text\/event-stream\b/i.test(list[at + 1] as string);
}

async function firstChunk(stream: BodyStream, wait: number, gone: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(resolve, gone.aborted ? 0 : wait);
      gone.addEventListener('abort', resolve);
      stream.peek().then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
  }
}

/** Starts a reply's stream, if it has one; a failure before the first chunk gives an error's reply. */
export async function startStream(
  internals: RequestInternals,
  reply: Reply,
  events: EventStreams,
  retry = true,
): Promise<Outgoing> {
  if (!sendsStream(internals, reply)) return { reply };
  let stream: BodyStream | undefined;
  try {
    stream = new BodyStream(internals, reply.body, (done) => events.delete(done));
    const ofEvents = isEventStream(internals, reply);
    if (ofEvents) events.add(stream);
    await firstChunk(stream, ofEvents ? FIRST_EVENT_MS : FIRST_CHUNK_MS, internals.source.signal);
    return { reply, stream };
  } catch (error) {
    stream?.destroy();
    if (retry) return startStream(internals, await errorReply(internals, error), events, false);
    internals.report(error, 'could not render its error page');
    return { reply: plainServerError() };
  }
}
