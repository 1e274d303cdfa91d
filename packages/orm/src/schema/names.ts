import { createHash } from 'node:crypto';

// PostgreSQL silently cuts longer names; MySQL's limit is 64.
const longestName = 63;

/** Eight hex digits that stand for a text inside a name. */
export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

/** The name of an index, cut and hashed when it would be too long for an engine. */
export function indexName(table: string, parts: readonly string[]): string {
  const name = [table, ...parts].join('__');
  if (Buffer.byteLength(name) <= longestName) return name;
  const suffix = `_${shortHash(name)}`;
  const characters = [...name].slice(0, longestName);
  while (Buffer.byteLength(characters.join('') + suffix) > longestName) characters.pop();
  return characters.join('') + suffix;
}

/** Throws unless every engine can use the name as it is. */
export function checkName(kind: string, name: unknown): asserts name is string {
  if (
    typeof name !== 'string' ||
    !/^[^\0\p{Cs}\u{10000}-\u{10ffff}]+$/u.test(name) ||
    name === '__proto__' ||
    name.endsWith(' ')
  ) {
    throw new Error(`${JSON.stringify(name)} cannot be the name of a ${kind}`);
  }
  if (Buffer.byteLength(name) > longestName) {
    throw new Error(
      `the ${kind} name "${name}" is over ${longestName} bytes; choose a shorter one`,
    );
  }
}
