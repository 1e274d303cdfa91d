/** Throws when `options` has a key that is not one of `known`, and lists those that are. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object of options: ${known.join(', ')}.`);
  }
  for (const key in options) {
    if (known.includes(key)) continue;
    throw new TypeError(`${owner} has no option "${key}". ${suggest(key, known)}`);
  }
}

/** A sentence that offers the name that was probably meant, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const plain = (text: string): string => text.replaceAll('_', '').toLowerCase();
  const meant = known.find((candidate) => plain(candidate) === plain(String(name)));
  if (meant) return `Did you mean "${meant}"?`;
  return known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'There are none.';
}
