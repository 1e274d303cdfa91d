const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

// One Ctrl-C can arrive twice: from the terminal, and passed on by npm.
const ECHO_MS = 1000;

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
