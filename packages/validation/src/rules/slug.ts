import { normalise } from '../parsers/text.js';

interface SlugOptions {
  maxLength?: number;
  keepUnderscores?: boolean;
  unicode?: boolean;
}

// Latin letters that Unicode does not decompose into a base letter and an accent.
const SPELT: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
};

/** Makes the part of a URL that stands for a title. */
export function slugify(text: string, options: SlugOptions): string {
  const { maxLength = 80, keepUnderscores, unicode } = options;
  const words = normalise(text, unicode ? 'NFKC' : 'NFKD')
    .toLowerCase()
    .replace(/&#?\w{1,32};/g, '')
    .replace(keepUnderscores ? /[\s\p{Pd}]/gu : /[\s\p{Pd}_]/gu, '-');
  const kept = unicode
    ? words.replace(/[^\p{L}\p{M}\p{N}_-]/gu, '')
    : words.replace(/[^a-z\d_-]/g, (letter) => SPELT[letter] ?? '');
  const slug = kept.replace(/-+/g, '-').replace(/^-/, '');
  return [...slug.slice(0, maxLength * 2)].slice(0, maxLength).join('').replace(/-$/, '');
}
