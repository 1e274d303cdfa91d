import { Readable } from 'node:stream';
import type { RequestInternals } from '../context/request-internals.js';

type Chunk = string | Uint8Array;

/** How long a stream that was told to end may go on, to send its last words. */
const LAST_WORDS_MS = 100;

function toReadable(body: AsyncIterable<Chunk>): Readable {
  if (body instanceof Readable) return body;
  if ('getReader' in body) return Readable.fromWeb(body as ReadableStream);
  return Readable.from(body, { objectMode: false });
}

/** A streamed body that can be looked at before it is sent, and ended from outside. */
export class BodyStream {
  readonly #internals: RequestInternals;
  readonly #stream: Readable;
  readonly #chunks: AsyncIterator<unknown>;
  readonly #onDestroy: (stream: BodyStream) => void;
  #peeked: Promise<Chunk | null> | undefined;
  /** Ends the read that is waiting. */
  #interrupt: ((end: null) => void) | undefined;
  #ending = false;
  #destroyed = false;

  constructor(
    internals: RequestInternals,
    body: AsyncIterable<Chunk>,
    onDestroy: (stream: BodyStream) => void,
  ) {
    this.#internals = internals;
    this.#onDestroy = onDestroy;
    this.#stream = toReadable(body).on('error', () => {});
    this.#chunks = this.#stream[Symbol.asyncIterator]();
  }

  /** The next chunk, which stays there for `read`. */
  peek(): Promise<Chunk | null> {
    // A generator that is waiting takes no notice of being destroyed, so the read must end itself.
    this.#peeked ??= new Promise((resolve, reject) => {
      if (this.#destroyed) return resolve(null);
      this.#interrupt = resolve;
      this.#next().then(resolve, reject);
    });
    return this.#peeked;
  }

  /** The next chunk, or null at the end. */
  read(): Promise<Chunk | null> {
    const chunk = this.peek();
    this.#peeked = undefined;
    return chunk;
  }

  /** Aborts `ctx.signal`, and ends the body in good order even if its source goes on. */
  end(): void {
    this.#ending = true;
    this.#internals.abort();
    setTimeout(() => this.destroy(), LAST_WORDS_MS).unref();
  }

  /** Releases the source. */
  destroy(): void {
    this.#destroyed = true;
    this.#interrupt?.(null);
    this.#stream.destroy();
    this.#onDestroy(this);
  }

  async #next(): Promise<Chunk | null> {
    try {
      const { done, value } = await this.#chunks.next();
      if (done) return null;
      if (typeof value === 'string' || value instanceof Uint8Array) return value;
      throw new TypeError(`A stream's chunks are strings or bytes, not of type ${typeof value}.`);
    } catch (error) {
      if (this.#ending && (error as Error | undefined)?.name === 'AbortError') return null;
      throw error;
    }
  }
}
