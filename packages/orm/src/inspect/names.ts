import pluralize from 'pluralize';
import { ModelRoot } from '../api/statics.js';

// What the generated file imports, and the globals that it or the code around it is likely to use.
const takenClassNames = `Database Field Model NoKey Array BigInt Boolean Buffer Date Error Function
  Infinity Map Math NaN Number Object Promise Proxy Record RegExp Set String Symbol`.split(/\s+/);

const letters = /[\p{L}\p{Mn}\p{Mc}\p{Nd}]+/gu;
// Words of today that the library's rules get wrong.
const takesOnlyS = /^(?:cache|niche|cookie|calorie|schema|menu|sku|api|uri|emoji|wiki)s?$/;

/** The words of a name in lower case, however they are joined. Other characters are dropped. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .normalize()
    // The compiler may know an older Unicode than Node does, which differs past U+FFFF.
    .replace(/[\u{10000}-\u{10ffff}]|\P{ID_Continue}/gu, ' ')
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '$1 $2');
  return spaced.toLowerCase().match(letters) ?? [];
}

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const startsName = ([first = '']: readonly string[]): boolean => /^\p{L}/u.test(first);

/** Words as a name in camelCase, after `fallback` if they cannot start one. */
export function camelCase(words: readonly string[], fallback = 'field'): string {
  const [first, ...rest] = startsName(words) ? words : [fallback, ...words];
  return first + rest.map(capitalized).join('');
}

const withLast = (words: readonly string[], change: (word: string) => string): string[] =>
  words.map((word, at) => (at === words.length - 1 && /^[a-z]+$/.test(word) ? change(word) : word));

/** Words with the last in the singular. Latin ones such as `data` and `status` stay as they are. */
export function singular(words: readonly string[]): string[] {
  return withLast(words, (word) => {
    if (takesOnlyS.test(word)) return word.replace(/s$/, '');
    return /(?:..[^sui]s|^people|^children|^(?:wo)?men)$/.test(word)
      ? pluralize.singular(word)
      : word;
  });
}

/** Words with the last in the plural. */
export const plural = (words: readonly string[]): string[] =>
  withLast(words, (word) =>
    takesOnlyS.test(word) ? word.replace(/s?$/, 's') : pluralize.plural(word),
  );

/** Words without a last `id`, unless that is all there is. */
export const withoutId = (words: readonly string[]): readonly string[] =>
  words.length > 1 && words.at(-1) === 'id' ? words.slice(0, -1) : words;

/** The short first word that nearly all of some tables share, as `wp` in WordPress. */
export function sharedPrefix(tables: readonly string[]): string | undefined {
  const all = tables.map(wordsOf);
  const prefix = all.map(([first]) => first).sort()[all.length >> 1];
  if (!prefix || prefix.length > 6) return undefined;
  const sharing = all.filter((words) => words[0] === prefix && words.length > 1).length;
  const isThing = all.some((words) => singular(words).join() === prefix);
  return sharing >= 3 && sharing >= 0.8 * all.length && !isThing ? prefix : undefined;
}

/** Gives out names, each once. */
export class Names {
  readonly #taken = new Set<string>();

  constructor(private readonly isReserved: (name: string) => boolean = () => false) {}

  /** The first wish that is free, or else the last with a number. */
  take(...wishes: string[]): string {
    let name = wishes.find((wish) => this.#isFree(wish));
    const last = wishes.at(-1)?.replace(/\d$/, '$&_');
    for (let count = 2; name === undefined; count++) {
      if (this.#isFree(`${last}${count}`)) name = `${last}${count}`;
    }
    this.#taken.add(name);
    return name;
  }

  #isFree(name: string): boolean {
    return !this.#taken.has(name) && !this.isReserved(name);
  }
}

/** Whether records have a member of this name, so that no field can. */
export const isRecordMember = (name: string): boolean =>
  name in ModelRoot.prototype || name === 'then';

/** Words as the name of a class. */
export function className(words: readonly string[]): string {
  const name = capitalized(camelCase(words, 'table'));
  return takenClassNames.includes(name) ? `${name}Row` : name;
}
