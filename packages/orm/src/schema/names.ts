import { createHash } from 'node:crypto';
import { splitTable } from './table-names.js';

/** A migration file runs on any engine, and some silently cut a name of more bytes than this. */
export const longestName = 63;

/** Eight hex digits that stand for a text inside a name. */
export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

/** A name, cut and hashed if it is too long. */
export function shortenName(name: string, maxBytes: number): string {
  if (Buffer.byteLength(name) <= maxBytes) return name;
  const suffix = `_${shortHash(name)}`;
  const characters = [...name].slice(0, maxBytes);
  while (Buffer.byteLength(characters.join('') + suffix) > maxBytes) characters.pop();
  return characters.join('') + suffix;
}

/** The name of an index of a table. */
export function indexName(table: string, parts: readonly string[]): string {
  return shortenName([splitTable(table).name, ...parts].join('__'), longestName);
}

/** Throws unless every engine can use the name as it is. */
export function checkName(kind: string, name: unknown, maxBytes = longestName): void {
  const parts = kind === 'table' && typeof name === 'string' ? splitTable(name) : undefined;
  if (parts?.schema !== undefined) {
    checkName('schema', parts.schema, maxBytes);
    name = parts.name;
  }
  if (
    typeof name !== 'string' ||
    !/^[^\0\p{Cs}\u{10000}-\u{10ffff}]+$/u.test(name) ||
    name === '__proto__' ||
    name.endsWith(' ')
  ) {
    throw new Error(`${JSON.stringify(name)} cannot be the name of a ${kind}`);
  }
  // An index may have a longer name already, and is found by its columns where the name was cut.
  if (kind !== 'index' && Buffer.byteLength(name) > maxBytes) {
    throw new Error(`the ${kind} name "${name}" is over ${maxBytes} bytes; choose a shorter one`);
  }
}

/** Whether an index's name is one that weppy would make up, and so not one that anybody chose. */
export function isMadeUpName(table: string, index: string): boolean {
  return index.startsWith(`${splitTable(table).name}__`) || /_[0-9a-f]{8}$/.test(index);
}
