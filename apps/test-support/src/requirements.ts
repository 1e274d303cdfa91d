import { describe, it } from 'vitest';

/** A suite that needs something of the machine; without it, one skipped test says how to get it. */
export function describeIf(available: boolean, name: string, fix: string, body: () => void): void {
  if (available) describe(name, body);
  else it(name, (test) => test.skip(fix));
}
