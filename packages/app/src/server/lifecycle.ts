import { checkOptions } from '@weppy/options';
import type { AppState } from '../application/app-state.js';
import { NodeServer } from './node-server.js';
import { EventStreams } from './start-stream.js';

/** The options of `app.listen()`. */
export interface ListenOptions {
  /** By default the PORT environment variable, or 8000; 0 takes any free port. */
  port?: number;
  host?: string;
  /** Close gracefully and exit on SIGINT and SIGTERM. */
  signals?: boolean;
}

/** A listening server. */
export interface AppServer {
  readonly url: string;
  readonly port: number;
  /** Stops listening and lets requests in flight finish; the last server also sends `shutdown`. */
  close(): Promise<void>;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

const watched = new Set<Lifecycle>();

async function stopOnSignal(signal: NodeJS.Signals): Promise<void> {
  const results = await Promise.all([...watched].map((it) => it.closeQuietly()));
  // A program with a listener of its own decides for itself when to exit.
  if (process.listenerCount(signal) === 0) process.exit(results.includes(false) ? 1 : 0);
}

function watchSignals(lifecycle: Lifecycle, wanted: boolean): void {
  if (wanted) watched.add(lifecycle);
  else watched.delete(lifecycle);
  for (const signal of SIGNALS) {
    const listening = process.listeners(signal).includes(stopOnSignal);
    if (watched.size === 0) process.off(signal, stopOnSignal);
    else if (!listening) process.on(signal, stopOnSignal);
  }
}

function portOf(option: number | undefined): number {
  const given = option ?? (process.env.PORT?.trim() || 8000);
  const port = Number(given);
  if (Number.isInteger(port) && port >= 0 && port <= 65535) return port;
  throw new RangeError(`The port must be a number from 0 to 65535, not "${given}".`);
}

/** Starts and stops an app, and the servers that it listens on. */
export class Lifecycle {
  /** Those that `app.fetch` has answered with since the app last started. */
  fetchedEvents: EventStreams = new EventStreams();
  readonly #appState: AppState;
  readonly #sender: unknown;
  readonly #servers = new Set<NodeServer>();
  #installed = false;
  #started: Promise<void> | undefined;
  #stopped: Promise<void> | undefined;

  constructor(appState: AppState, sender: unknown) {
    this.#appState = appState;
    this.#sender = sender;
  }

  start(): Promise<void> {
    this.#started ??= this.#announce().catch((error) => {
      this.#started = undefined;
      throw error;
    });
    return this.#started;
  }

  async listen(options: ListenOptions): Promise<AppServer> {
    checkOptions('listen()', options, { port: 'any', host: 'string', signals: 'boolean' });
    const wantedPort = portOf(options.port);
    await this.start();
    const server = new NodeServer(this.#appState);
    const { url, port } = await server.listen(wantedPort, options.host ?? '127.0.0.1');
    this.#servers.add(server);
    this.#appState.address = url;
    if (options.signals ?? true) watchSignals(this, true);
    return { url, port, close: () => this.#closeServers([server]) };
  }

  close(): Promise<void> {
    return this.#closeServers([...this.#servers]);
  }

  /** Closes, logging a failure rather than throwing it; resolves to whether all went well. */
  async closeQuietly(): Promise<boolean> {
    try {
      await this.close();
      return true;
    } catch (error) {
      this.#appState.log.error('The app did not shut down cleanly', error);
      return false;
    }
  }

  async #announce(): Promise<void> {
    const { events, viewEnv } = this.#appState;
    await this.#stopped?.catch(() => {});
    this.fetchedEvents = new EventStreams();
    if (!this.#installed) await events.callAsync(this.#sender, 'startup_installed');
    this.#installed = true;
    await events.callAsync(this.#sender, 'startup');
    await events.callAsync(this.#sender, 'prepare_view_env', viewEnv);
    this.#stopped = undefined;
  }

  async #closeServers(servers: NodeServer[]): Promise<void> {
    await Promise.all(servers.map((server) => server.close()));
    for (const server of servers) this.#servers.delete(server);
    if (this.#servers.size > 0) return;
    await this.#started?.catch(() => {});
    this.fetchedEvents.close();
    this.#started = undefined;
    this.#stopped ??= this.#appState.events
      .callAsync(this.#sender, 'shutdown')
      .finally(() => watchSignals(this, false));
    await this.#stopped;
  }
}
