const NEEDS_FOLDING = /[^ -~]| {2}/;
const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const DIGIT = /\p{Nd}/u;
const SIGNS: Readonly<Record<string, string>> = {
  '\u2212': '-',
  '\u2010': '-',
  '\u2011': '-',
  '\u2013': '-',
  '\u2019': "'",
  '\u066b': '.',
  '\u066c': "'",
  '\u3002': '.',
};

// Unicode lays out every script's digits as a run from zero to nine, and runs may touch.
function digitValue(code: number): number {
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

// NFKC is not used because it would read 10² as 102.
function foldCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
  return DIGIT.test(character) ? String(digitValue(code)) : (SIGNS[character] ?? character);
}

/**
 * Rewrites a short typed value with ASCII digits, signs and spaces, and trims it.
 * Anything that is not text, or is longer than `limit`, gives the empty string.
 */
export function foldTyped(input: unknown, limit: number): string {
  if (typeof input !== 'string') return '';
  const text = input.trim();
  if (text.length > limit) return '';
  if (!NEEDS_FOLDING.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, foldCharacter)
    .trim();
}
