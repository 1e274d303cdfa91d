const otherSpellings = new Map([
  ['helpstring', 'help'],
  ['info', 'help'],
  ['build', 'widget'],
  ['layoutclass', 'layout'],
  ['delimeter', 'delimiter'],
]);

/** Throws, naming the fix, when `options` has a key outside `known`. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const plain = key.replaceAll('_', '').toLowerCase();
    const meant = known.find(
      (name) => name.toLowerCase() === plain || name === otherSpellings.get(plain),
    );
    const fix = meant ? `Use '${meant}'.` : `The options are ${known.join(', ')}.`;
    throw new TypeError(`${owner} has no option '${key}'. ${fix}`);
  }
}
