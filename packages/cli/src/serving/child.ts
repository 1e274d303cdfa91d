import type { ChildProcess } from 'node:child_process';

const VARIABLE = 'WEPPY_CHILD';

/** Which child of a supervisor a process is: its first, or one started after that. */
export type ChildRole = 'first' | 'later';

/** What a child tells its supervisor. */
export type ChildReport = { weppy: 'listening'; url: string } | { weppy: 'imported'; url: string };

/** The variables that tell a new process that it is supervised. */
export function childEnvironment(role: ChildRole): NodeJS.ProcessEnv {
  return { [VARIABLE]: role };
}

/** This process's role, if it has a supervisor; the app's own children will not inherit it. */
export function takeChildRole(): ChildRole | undefined {
  const role = process.env[VARIABLE] as ChildRole | undefined;
  delete process.env[VARIABLE];
  return process.send ? role : undefined;
}

/** Sends a report to the supervisor, if it is still there. */
export function tellSupervisor(report: ChildReport): void {
  if (process.connected) process.send?.(report, () => {});
}

/** Calls `stop` when the supervisor asks for that, or is gone. */
export function onSupervisorStop(stop: () => void): void {
  process.on('message', (message: { weppy?: string } | null) => {
    if (message?.weppy === 'stop') stop();
  });
  process.on('disconnect', stop);
  if (!process.connected) stop();
}

/** A process that serves the app, as its supervisor sees it. */
export class Child {
  /** The app's address once it listens, or undefined if the process ended before that. */
  readonly listening: Promise<string | undefined>;
  /** The exit code, or the signal that ended it. */
  readonly ended: Promise<number | NodeJS.Signals>;
  readonly process: ChildProcess;
  #ready = false;

  constructor(child: ChildProcess, onImport?: (url: string) => void) {
    this.process = child;
    this.ended = new Promise((resolve) => {
      child.once('exit', (code, signal) => resolve(signal ?? code ?? 1));
      child.on('error', () => child.pid === undefined && resolve(1));
    });
    this.listening = new Promise((resolve) => {
      this.ended.then(() => resolve(undefined));
      child.on('message', (report: ChildReport | null) => {
        if (report?.weppy === 'imported') onImport?.(report.url);
        if (report?.weppy !== 'listening') return;
        this.#ready = true;
        resolve(report.url);
      });
    });
  }

  /** Asks it to finish its requests and end; resolves to whether it did so cleanly. */
  async stop(): Promise<boolean> {
    const ready = this.#ready;
    // A message, because on Windows a signal cannot be caught.
    if (ready && this.process.connected) this.process.send({ weppy: 'stop' }, () => {});
    else this.process.kill('SIGTERM');
    return (await this.ended) === 0 || !ready;
  }

  kill(): void {
    this.process.kill('SIGKILL');
  }
}

/** How a process ended, in words. */
export function describeEnd(end: number | NodeJS.Signals): string {
  return typeof end === 'number' ? `exit code ${end}` : end;
}
