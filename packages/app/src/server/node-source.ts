import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { RequestSource } from '../request/source.js';

const ABSOLUTE = /^https?:\/\/([^/?#]*)\/?/i;

/** A target without the scheme, host or fragment that some clients send. */
function cleanTarget(url: string): string {
  if (url[0] === '/' && !url.includes('#')) return url;
  return (url.split('#', 1)[0] as string).replace(ABSOLUTE, '/');
}

/** A node:http request. */
export class NodeSource implements RequestSource {
  readonly method: string;
  readonly target: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly socket: Socket;
  #signal: AbortSignal | undefined;

  constructor(request: IncomingMessage, response: ServerResponse) {
    this.method = request.method as string;
    this.target = cleanTarget(request.url as string);
    this.request = request;
    this.response = response;
    this.socket = request.socket;
  }

  get secure(): boolean {
    return false;
  }

  get peer(): string {
    return this.socket.remoteAddress ?? '';
  }

  get host(): string {
    return ABSOLUTE.exec(this.request.url as string)?.[1] ?? this.header('host') ?? 'localhost';
  }

  get signal(): AbortSignal {
    if (this.#signal !== undefined) return this.#signal;
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    // The socket, since a pipelined response that is waiting its turn hears of no disconnection.
    if (this.socket.destroyed) abort();
    else if (!this.response.writableFinished) {
      this.socket.once('close', abort);
      this.response.once('finish', () => this.socket.off('close', abort));
    }
    this.#signal = controller.signal;
    return this.#signal;
  }

  header(name: string): string | null {
    const value = this.request.headers[name];
    if (typeof value === 'string') return value;
    return Array.isArray(value) ? value.join(', ') : null;
  }

  headerEntries(): [string, string][] {
    return Object.keys(this.request.headers).map((name) => [name, this.header(name) as string]);
  }

  body(): Readable {
    return this.request;
  }
}
