/** A command line without the flags that are needed to find its command. */
export interface SplitLine {
  /** `--app` and `--env`, with their values. */
  readonly shared: string[];
  readonly words: string[];
}

const HELP = ['help', '--help', '-h'];

/** The first word that is not a request for help. */
export const commandName = (words: readonly string[]): string | undefined =>
  words.find((word) => !HELP.includes(word));

/**
 * Takes out `--app` and `--env`, wherever they stand. After the name of a command that `mayOwnShort`,
 * `-a` is left where it is.
 */
export function splitShared(
  argv: readonly string[],
  mayOwnShort: (command: string) => boolean,
): SplitLine {
  const [shared, words, left]: [string[], string[], string[]] = [[], [], [...argv]];
  while (left.length > 0 && left[0] !== '--') {
    const [word = ''] = left;
    const name = commandName(words);
    const short = word.startsWith('-a') && (name === undefined || !mayOwnShort(name));
    if (!short && !/^--(app|env)(=|$)/.test(word)) words.push(...left.splice(0, 1));
    else shared.push(...left.splice(0, /^(-a|--app|--env)$/.test(word) ? 2 : 1));
  }
  return { shared, words: [...words, ...left] };
}
