import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../http/charset.js';

/** Translations by source text: a string, or plural forms by Intl category or exact count. */
export type TranslationCatalogue = Record<string, string | Record<string, string>>;

const PLURAL_FORM = /^(zero|one|two|few|many|other|\d+)$/;

/** The standard spelling of a language tag: `pt_br` gives `pt-BR`. */
export function canonicalLanguage(tag: string, where: string): string {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0] as string;
  } catch {
    throw new TypeError(`"${tag}" in ${where} is not a language tag such as "it" or "pt-BR".`);
  }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Throws unless the value is a catalogue, naming the entry at fault. */
export function checkCatalogue(value: unknown, where: string): TranslationCatalogue {
  if (!isRecord(value)) throw new TypeError(`${where} must be an object of translations.`);
  for (const [text, entry] of Object.entries(value)) {
    if (typeof entry === 'string') continue;
    const plural =
      isRecord(entry) &&
      'other' in entry &&
      Object.entries(entry).every(([form, it]) => PLURAL_FORM.test(form) && typeof it === 'string');
    if (plural) continue;
    throw new TypeError(
      `The translation of "${text}" in ${where} must be a string, or plural forms ` +
        '(zero, one, two, few, many or a number) that include "other".',
    );
  }
  return value as TranslationCatalogue;
}

function readCatalogue(path: string): TranslationCatalogue {
  let parsed: unknown;
  try {
    parsed = JSON.parse(decodeText(readFileSync(path), undefined, 'The file'));
  } catch (cause) {
    throw new SyntaxError(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
  return checkCatalogue(parsed, path);
}

function fileNames(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

/** The catalogues in a folder's `<language>.json` files. */
export function readCatalogues(folder: string): Map<string, TranslationCatalogue> {
  const catalogues = new Map<string, TranslationCatalogue>();
  for (const name of fileNames(folder)) {
    if (name.startsWith('.') || !name.toLowerCase().endsWith('.json')) continue;
    const language = canonicalLanguage(name.slice(0, -'.json'.length), folder);
    if (catalogues.has(language)) {
      throw new Error(`${folder} has two files for the language "${language}". Keep one.`);
    }
    catalogues.set(language, readCatalogue(join(folder, name)));
  }
  return catalogues;
}
