// IANA's root zone. The public suffix libraries take ten times as long to load, at every start.
import delegated from 'tlds' with { type: 'json' };

const RESERVED = ['example', 'internal', 'invalid', 'local', 'localhost', 'onion', 'test'];

const toAscii = (label: string): string =>
  /^[a-z]+$/.test(label) ? label : new URL(`http://${label}`).hostname;

let known: ReadonlySet<string> | undefined;

/** Tells whether a lower-case ASCII label is a delegated or reserved top-level domain. */
export function isTopLevelDomain(label: string): boolean {
  known ??= new Set([...RESERVED, ...delegated.map(toAscii)]);
  return known.has(label);
}
