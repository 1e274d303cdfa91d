/** Words that people bring from elsewhere, in lower case without `_`, and our name for each. */
export type Aliases = Readonly<Record<string, string>>;

const MOST_EDITS = 2;

const plain = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

function editDistance(a: string, b: string): number {
  // The name may come from a client, so a long one must cost nothing.
  if (Math.abs(a.length - b.length) > MOST_EDITS) return Number.POSITIVE_INFINITY;
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replace = Number(above[column]) + Number(a[row] !== b[column]);
      current.push(Math.min(replace, Number(above[column + 1]) + 1, Number(current[column]) + 1));
    }
    above = current;
  }
  return Number(above.at(-1));
}

/**
 * The known name that was probably meant: an alias, or the nearest within two edits, ignoring
 * letter case, `_` and `-`. Use it where the sentence is your own.
 *
 * @example
 * ```ts
 * import { closestName } from '@weppy/options';
 * closestName('max_age', ['maxAge', 'path']); // 'maxAge'
 * ```
 */
export function closestName(
  name: string,
  known: readonly string[],
  aliases: Aliases = {},
): string | undefined {
  const typed = plain(String(name));
  return (
    known.find((candidate) => candidate === aliases[typed]) ??
    known
      .map((candidate) => ({ candidate, edits: editDistance(typed, plain(candidate)) }))
      .filter(({ edits }) => edits === 0 || (edits <= MOST_EDITS && edits < typed.length))
      .sort((a, b) => a.edits - b.edits)[0]?.candidate
  );
}

/**
 * The sentence that ends an error about an unknown name: `Did you mean "x"?`, or else
 * `Use one of: a, b.`, or `There are none.`
 *
 * @example
 * ```ts
 * import { suggest } from '@weppy/options';
 * throw new TypeError(`Post has no field "titel". ${suggest('titel', ['id', 'title'])}`);
 * ```
 */
export function suggest(name: string, known: readonly string[], aliases?: Aliases): string {
  const meant = closestName(name, known, aliases);
  if (meant !== undefined) return `Did you mean "${meant}"?`;
  return known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'There are none.';
}
