import { findLaunchers } from './launchers.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

// One Ctrl-C can arrive twice: from the terminal, and passed on by npm.
const ECHO_MS = 1000;
const LAUNCHER_POLL_MS = 200;

/** Calls `stop` at the first SIGINT or SIGTERM and `force` at a later one; gives a way to unbind. */
export function onStopSignal(stop: () => void, force: () => void): () => void {
  let first: number | undefined;
  function listener(): void {
    if (first === undefined) {
      first = performance.now();
      stop();
    } else if (performance.now() - first > ECHO_MS) force();
  }
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
}

/** Calls `notice` when another listener gets a stop signal. With none, the signal still kills. */
function observeStopSignals(notice: () => void): void {
  for (const signal of SIGNALS) {
    const observing = (): boolean => process.listeners(signal).includes(notice);
    if (process.listenerCount(signal) > 0) process.prependOnceListener(signal, notice);
    process.on('newListener', (event: string, listener: unknown) => {
      if (event !== signal || listener === notice || observing()) return;
      process.prependOnceListener(signal, notice);
    });
    process.on('removeListener', (event: string) => {
      if (event === signal && process.listenerCount(signal) === 1) process.off(signal, notice);
    });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/**
 * Gives this process the SIGTERM that was meant for it. npm passes the signal to the shell that runs
 * the script, and some shells, such as Debian's, die of it and leave their command running.
 */
export function relayLauncherStop(): void {
  // A process with a channel has a supervisor, which tells it when to stop.
  if (!process.env.npm_lifecycle_event || process.connected || process.platform === 'win32') return;
  const launchers = findLaunchers();
  if (launchers.length === 0) return;
  let signalled = false;
  const timer = setInterval(() => {
    if (process.ppid === launchers[0] && launchers.every(isRunning)) return;
    clearInterval(timer);
    // A signal to the whole group ends the launchers too, and must not count twice. One that is on
    // its way arrives before the next immediate.
    setImmediate(() => signalled || process.kill(process.pid, 'SIGTERM'));
  }, LAUNCHER_POLL_MS).unref();
  observeStopSignals(() => {
    signalled = true;
  });
}
