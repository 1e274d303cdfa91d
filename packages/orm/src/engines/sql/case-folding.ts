// Engines agree on neither `lower` nor Unicode normalisation, and MySQL has none of the second. So
// to ignore case, every spelling of each letter is listed here, and the engine only looks for them.

/** The accents that can be written apart from their letter, and the later parts of Hangul syllables. */
export const accentRanges = '\u0300-\u036f\u1160-\u11ff\u3099\u309a';

const LETTER = /\P{M}[\p{M}\u1160-\u11ff]*|\p{M}+/gsu;
const MOST_REORDERED = 3;

const isSingle = (text: string): boolean => [...text].length === 1;

function foldCharacter(character: string): string {
  // The dotless i is a letter of its own, and the iota below an accent.
  if (character === 'ı' || character === '\u0345') return character;
  const upper = character.toUpperCase();
  return (isSingle(upper) ? upper : character).toLowerCase();
}

/** Text in one letter case with its accents apart. A dotted capital I counts as a plain one. */
function fold(text: string): string {
  return Array.from(text.normalize('NFD'), foldCharacter).join('').replaceAll('i\u0307', 'i');
}

interface Index {
  /** The characters that fold to something else, by what they fold to. */
  readonly characters: Map<string, string[]>;
  /** Every character that can merge into the one before it. */
  readonly merging: Set<string>;
}

let index: Index | undefined;

function buildIndex(): Index {
  const { characters, merging }: Index = { characters: new Map(), merging: new Set() };
  for (let start = 0; start < 0x30000; start += 128) {
    const block = String.fromCodePoint(...Array.from({ length: 128 }, (_, at) => start + at));
    if (block.normalize('NFD').toUpperCase().toLowerCase() === block) continue;
    for (const character of block) {
      const folded = fold(character);
      if (folded === character) continue;
      characters.set(folded, [...(characters.get(folded) ?? []), character]);
      for (const part of [...folded].slice(1)) merging.add(part);
    }
  }
  return { characters, merging };
}

function orders(marks: readonly string[]): (readonly string[])[] {
  if (marks.length < 2 || marks.length > MOST_REORDERED) return [marks];
  return marks.flatMap((mark, at) => orders(marks.toSpliced(at, 1)).map((rest) => [mark, ...rest]));
}

/** Splits text into letters, each with its accents. */
export function lettersOf(text: string): string[] {
  return text.match(LETTER) ?? [];
}

/** Every way to write a letter in either case, with its accents merged into it or apart. */
export function spellingsOf(letter: string): string[] {
  index ??= buildIndex();
  const folded = fold(letter);
  const [base = '', ...marks] = folded;
  const found = new Set([letter, folded]);
  for (const order of orders(folded === 'i' ? ['\u0307'] : marks)) {
    for (let merged = 0; merged <= Math.min(order.length, MOST_REORDERED); merged++) {
      const head = fold(base + order.slice(0, merged).join(''));
      for (const first of [head, ...(index.characters.get(head) ?? [])]) {
        const spelling = first + order.slice(merged).join('');
        if (fold(spelling) === folded) found.add(spelling);
      }
    }
  }
  return [...found];
}

/** The characters that would make another letter of this one by following it. */
export function accentsFor(letter: string): string[] {
  index ??= buildIndex();
  const folded = fold(letter);
  const whole = folded.normalize('NFC');
  return [...index.merging].filter((mark) => !(folded + mark).normalize('NFC').startsWith(whole));
}
