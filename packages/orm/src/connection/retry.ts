import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseBusyError } from '../errors.js';

/** Deadlocks and serialization failures. After a timeout, another try would only wait as long again. */
const conflicts = ['40001', '40P01', 'ER_LOCK_DEADLOCK', 'ER_CHECKREAD'];

/** Makes an attempt again each time that it loses to another transaction, at most `retries` times. */
export async function retryConflicts<T>(retries: number, attempt: () => Promise<T>): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      const lost = error instanceof DatabaseBusyError && conflicts.includes(error.engineCode ?? '');
      if (!lost || failures >= retries) throw error;
    }
    // Chance keeps the losers from meeting again.
    await sleep(Math.min(20 * 2 ** failures, 1000) * (0.25 + 0.75 * Math.random()));
  }
}
