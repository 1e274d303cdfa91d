import type { Bindings } from '../../../connection/driver.js';

/** An instant as SQLite and MySQL store it: UTC, with milliseconds only if there are any. */
function utcText(date: Date): string {
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(?:\.000)?Z$/, '');
}

/** The error for a value that no driver can bind. It names the position and never the value. */
export function unbindable(value: unknown, index: number): TypeError {
  const names: Record<string, string> = { undefined: 'undefined', object: 'an object' };
  const kind = Array.isArray(value) ? 'an array' : (names[typeof value] ?? `a ${typeof value}`);
  return new TypeError(
    `Parameter ${index + 1} is ${kind}. Bind null, a string, number, bigint, boolean, Date or Uint8Array`,
  );
}

function isPlain(value: unknown): boolean {
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'bigint' || value === null;
}

function convert(value: unknown, index: number): unknown {
  if (isPlain(value)) return value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (value instanceof Date) return utcText(value);
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  if (value instanceof String) return value.toString();
  throw unbindable(value, index);
}

/** Reduces parameters to null, strings, numbers, bigints and buffers. */
export function plainBindings(parameters: Bindings): Bindings {
  for (let i = 0; i < parameters.length; i++) {
    if (!isPlain(parameters[i])) return Array.from(parameters, convert);
  }
  return parameters;
}
