/** Throws for a key that is not among the known ones, which is usually a misspelling. */
export function checkKeys(options: object, known: readonly string[], what: string): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`Expected each ${what} in an object`);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const advice = known.length > 0 ? `use ${known.join(', ')}` : 'there are none';
    throw new TypeError(`Unknown ${what} "${key}": ${advice}`);
  }
}
