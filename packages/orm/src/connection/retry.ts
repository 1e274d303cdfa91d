import { setTimeout as sleep } from 'node:timers/promises';

const conflicts = new WeakSet<Error>();

/** Marks a deadlock or a serialization failure. After a timeout, another try would only wait as long again. */
export function asConflict<Failure extends Error>(error: Failure): Failure {
  conflicts.add(error);
  return error;
}

/** Makes an attempt again each time that it loses to another transaction, at most `retries` times. */
export async function retryConflicts<T>(retries: number, attempt: () => Promise<T>): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (!conflicts.has(error as Error) || failures >= retries) throw error;
    }
    // Chance keeps the losers from meeting again.
    await sleep(Math.min(20 * 2 ** failures, 1000) * (0.25 + 0.75 * Math.random()));
  }
}
