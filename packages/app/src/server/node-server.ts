import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import type { AppState } from '../application/app-state.js';
import { RequestInternals } from '../context/request-internals.js';
import { Reply } from '../http/reply.js';
import { respond } from '../routing/respond.js';
import { answerClientError } from './client-error.js';
import { allowSlowResponse, send } from './node-send.js';
import { NodeSource } from './node-source.js';
import { EventStreams, type Outgoing, sendsStream, startStream } from './start-stream.js';

const SWEEP_MS = 50;

/** Node's timers take whole milliseconds below 2^31. */
const timerLength = (ms: number): number => Math.min(Math.ceil(ms), 2 ** 31 - 1);

/** An app on a node:http server. */
export class NodeServer {
  readonly #appState: AppState;
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();
  readonly #events = new EventStreams();
  /** Requests whose handlers or clean-up are unfinished, even if their clients have left. */
  #working = 0;
  #closed: Promise<void> | undefined;

  constructor(appState: AppState) {
    const { headers, idle } = appState.settings.timeouts;
    this.#appState = appState;
    this.#server = createServer(
      {
        headersTimeout: timerLength(headers),
        connectionsCheckingInterval: timerLength(Math.min(headers / 2, 5000)),
        // A body is judged by its pace, so that a large upload may take as long as it needs.
        requestTimeout: 0,
        // The socket's one timer covers idle connections too, and saves making one a request.
        keepAliveTimeout: 0,
        keepAlive: true,
        keepAliveInitialDelay: 60_000,
      },
      (request, response) => this.#handle(request, response),
    );
    this.#server.timeout = timerLength(idle);
    this.#server.on('clientError', answerClientError);
    this.#server.on('connection', (socket) => {
      // Node forgets the address once the client has gone, unless it was read before.
      void socket.remoteAddress;
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  async listen(port: number, host: string): Promise<{ url: string; port: number }> {
    try {
      await once(this.#server.listen({ port, host }), 'listening');
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
      const message = `Port ${port} on ${host} is in use. Stop what uses it, or choose another port.`;
      throw Object.assign(new Error(message, { cause }), { code: 'EADDRINUSE' });
    }
    this.#server.on('error', (error) => this.#appState.log.error('The server failed', error));
    const bound = (this.#server.address() as AddressInfo).port;
    const name = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
    return { url: `http://${name.includes(':') ? `[${name}]` : name}:${bound}`, port: bound };
  }

  close(): Promise<void> {
    this.#closed ??= this.#drain();
    return this.#closed;
  }

  async #drain(): Promise<void> {
    const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, SWEEP_MS));
    const busy = (): boolean => this.#sockets.size > 0 || this.#working > 0;
    const deadline = performance.now() + this.#appState.settings.timeouts.shutdown;
    // Only stop accepting for now: a connection that looks idle may have a request on the wire.
    NetServer.prototype.close.call(this.#server);
    this.#events.close();
    while (busy() && performance.now() < deadline) {
      await pause();
      await new Promise(setImmediate);
      this.#server.closeIdleConnections();
      for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
    }
    if (this.#working > 0) {
      this.#appState.log.warn(`Shutting down with ${this.#working} unfinished request(s)`);
    }
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
    // Requests that were just cut off get a moment to roll back and remove their files.
    for (let pauses = 0; pauses < 10 && this.#working > 0; pauses++) await pause();
  }

  #handle(request: IncomingMessage, response: ServerResponse): void {
    const source = new NodeSource(request, response);
    const internals = new RequestInternals(this.#appState, source);
    const reply = respond(internals);
    if (reply instanceof Reply && !sendsStream(internals, reply)) {
      this.#finish(internals, source, { reply });
      return;
    }
    this.#working++;
    allowSlowResponse(source);
    const finish = (outgoing: Outgoing): void => {
      this.#finish(internals, source, outgoing);
      this.#working--;
    };
    Promise.resolve(reply).then((ready) => {
      if (sendsStream(internals, ready)) startStream(internals, ready, this.#events).then(finish);
      else finish({ reply: ready });
    });
  }

  #finish(internals: RequestInternals, source: NodeSource, outgoing: Outgoing): void {
    let sending: Promise<void> | undefined;
    try {
      sending = send(internals, source, outgoing, this.#closed !== undefined);
    } catch (error) {
      internals.report(error, 'could not be answered');
      outgoing.stream?.destroy();
      source.socket.destroy();
    }
    const rest = sending ? sending.then(() => internals.dispose()) : internals.dispose();
    if (rest === undefined) return;
    this.#working++;
    rest.then(() => this.#working--);
  }
}
