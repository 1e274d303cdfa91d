import { fork } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, command } from '../command-line/command.js';
import { note, print, shortPath } from '../command-line/output.js';
import { requireEntry } from '../project/entry.js';
import { loadEnvironment } from '../project/environment.js';
import { Child, childEnvironment, describeEnd, takeChildRole } from './child.js';
import { portOf, runServer, serverArguments } from './run-server.js';
import { onStopSignal } from './signals.js';
import { SourceWatcher } from './watcher.js';

const SETTLE_MS = 80;
const PATIENCE_MS = 2000;

/** Runs the app in a child process, and replaces that whenever a source file changes. */
class Reloader {
  readonly watcher = new SourceWatcher((path) => this.#schedule(path));
  readonly #words: readonly string[];
  readonly #environment: NodeJS.ProcessEnv;
  readonly #keepPort: boolean;
  #child: Child | undefined;
  #port: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #queue: Promise<void> = Promise.resolve();
  #closed = false;

  /** `keepPort` holds on to the first port that the system chose. */
  constructor(words: readonly string[], environment: NodeJS.ProcessEnv, keepPort: boolean) {
    this.#keepPort = keepPort;
    this.#words = words;
    this.#environment = environment;
  }

  async run(): Promise<number> {
    this.#start();
    await new Promise<void>((stop) => onStopSignal(stop, () => process.exit(1)));
    this.#closed = true;
    clearTimeout(this.#timer);
    this.watcher.close();
    await this.#queue;
    await this.#stop();
    return 0;
  }

  #start(): void {
    const role = this.#port === undefined ? 'first' : 'later';
    const env = { ...this.#environment, ...childEnvironment(role) };
    const port = this.#keepPort && this.#port ? ['--port', this.#port] : [];
    const forked = fork(process.argv[1] as string, [...this.#words, ...port], { env });
    const child = new Child(forked, (url) => {
      if (url.startsWith('file:') && !this.#closed) this.watcher.addFile(fileURLToPath(url));
    });
    this.#child = child;
    child.listening.then((url) => {
      if (url === undefined) return;
      this.#port = new URL(url).port;
      print(`Listening on ${url}`);
    });
    child.ended.then((end) => {
      if (child !== this.#child || this.#closed) return;
      note(`The app ended (${describeEnd(end)}). Waiting for a file to change.`);
    });
  }

  async #stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    const deadline = setTimeout(() => child?.kill(), PATIENCE_MS);
    await child?.stop();
    clearTimeout(deadline);
  }

  #schedule(path: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#queue = this.#queue.then(async () => {
        print(`${shortPath(path)} changed. Restarting.`);
        await this.#stop();
        if (!this.#closed) this.#start();
      });
    }, SETTLE_MS);
  }
}

/** `weppy dev`; the app's process is started with the same `argv`. */
export function devCommand(argv: readonly string[]): Command {
  return command({
    description: 'Run the app, and restart it when its files change',
    args: serverArguments,
    run(flags) {
      const role = takeChildRole();
      process.env.NODE_ENV = 'development';
      if (role) return runServer(flags, role, true);
      // Each child reads the file of variables afresh, so it must not inherit them.
      const environment = { ...process.env };
      loadEnvironment(flags.env, { quiet: true });
      const [port, entry] = [portOf(flags), requireEntry(flags.app)];
      const reloader = new Reloader(argv, environment, port === 0);
      reloader.watcher.addTree(process.cwd());
      for (const file of [entry, resolve(flags.env ?? '.env')]) reloader.watcher.addFile(file);
      return reloader.run();
    },
  });
}
