import { rankedValues } from '../http/accept.js';
import {
  canonicalLanguage,
  checkCatalogue,
  readCatalogues,
  type TranslationCatalogue,
} from './catalogue.js';
import { noteLanguage } from './language-note.js';
import { fillPlaceholders, type Translate } from './lazy-text.js';

/** The app options that choose languages. */
export interface LanguageOptions {
  /** The languages on offer; by default, those with a file in `languages/`. */
  languages?: readonly string[];
  defaultLanguage?: string;
  /** Take the language from a prefix such as `/it/`, and not from Accept-Language. */
  languageInUrl?: boolean;
}

const spelling = (tag: string): string => tag.toLowerCase().replaceAll('_', '-');
const baseOf = (tag: string): string => tag.split('-', 1)[0] as string;

// Loading Intl's locale data costs start-up time and memory that an English-only app need not pay.
const canonical = (tag: string, where: string): string =>
  tag === 'en' ? tag : canonicalLanguage(tag, where);

/** The script that a tag names or implies: `zh-TW` is written in `Hant`. */
function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script;
  } catch {
    return undefined;
  }
}

/** An app's languages and their catalogues. */
export class Translations {
  readonly defaultLanguage: string;
  /** The languages on offer, the default first. */
  readonly languages: readonly string[];
  readonly inUrl: boolean;
  readonly #bySpelling: Map<string, string>;
  readonly #files: Map<string, TranslationCatalogue>;
  readonly #added = new Map<string, TranslationCatalogue>();
  readonly #translators = new Map<string, Translate>();

  constructor(folder: string, options: LanguageOptions) {
    this.#files = readCatalogues(folder);
    const listed = options.languages?.map((tag) => canonical(tag, 'languages'));
    this.defaultLanguage = canonical(
      options.defaultLanguage ?? listed?.[0] ?? 'en',
      'defaultLanguage',
    );
    this.languages = [...new Set([this.defaultLanguage, ...(listed ?? this.#files.keys())])];
    this.inUrl = options.languageInUrl ?? false;
    this.#bySpelling = new Map(this.languages.map((tag) => [spelling(tag), tag]));
  }

  /** Adds catalogues that the app's own files override. */
  add(catalogues: Record<string, TranslationCatalogue>): void {
    for (const [tag, catalogue] of Object.entries(catalogues)) {
      const language = canonical(tag, 'addTranslations()');
      const entries = checkCatalogue(catalogue, `the "${tag}" catalogue`);
      this.#added.set(language, { ...this.#added.get(language), ...entries });
    }
    this.#translators.clear();
  }

  /** The language on offer that a tag spells, in any letter case. */
  find(tag: string): string | undefined {
    return this.#bySpelling.get(spelling(tag));
  }

  /** The language on offer that a tag spells, or else one of its family, in its script if possible. */
  closest(tag: string): string | undefined {
    const exact = this.find(tag);
    if (exact !== undefined) return exact;
    const base = baseOf(spelling(tag));
    const family = this.languages.filter((it) => baseOf(it) === base);
    if (family.length < 2) return family[0];
    const script = scriptOf(spelling(tag));
    const readable = family.filter((it) => scriptOf(it) === script);
    const candidates = readable.length > 0 ? readable : family;
    return candidates.includes(base) ? base : candidates[0];
  }

  /** The best language for an Accept-Language header. */
  negotiate(header: string | null): string {
    for (const { value, quality } of rankedValues(header ?? '')) {
      const language = quality > 0 && this.closest(value);
      if (language) return language;
    }
    return this.defaultLanguage;
  }

  /** The translation function of a language on offer. */
  translator(language: string): Translate {
    let translate = this.#translators.get(language);
    if (translate === undefined) {
      translate = noteLanguage(this.#makeTranslator(language), () => language);
      this.#translators.set(language, translate);
    }
    return translate;
  }

  #makeTranslator(language: string): Translate {
    const entries = new Map<string, { entry: TranslationCatalogue[string]; tag: string }>();
    for (const family of [this.defaultLanguage, language]) {
      for (const source of [this.#added, this.#files]) {
        for (const tag of [baseOf(family), family]) {
          for (const [text, entry] of Object.entries(source.get(tag) ?? {})) {
            // Source texts are English, so English never falls back to another language.
            const wanted = family === language || baseOf(language) !== 'en';
            if (wanted && entry !== '') entries.set(text.normalize(), { entry, tag });
          }
        }
      }
    }
    const rules = new Map<string, Intl.PluralRules>();
    const pluralOf = (forms: Record<string, string>, tag: string, count: number): string => {
      if (!rules.has(tag)) rules.set(tag, new Intl.PluralRules(tag));
      const category = rules.get(tag)?.select(count) ?? 'other';
      return forms[count] || forms[category] || (forms.other as string);
    };
    const translate: Translate = (text, params) => {
      const found = entries.size === 0 ? undefined : entries.get(text.normalize());
      if (found === undefined) return fillPlaceholders(text, params, translate);
      const { entry, tag } = found;
      const form = typeof entry === 'string' ? entry : pluralOf(entry, tag, Number(params?.count));
      return fillPlaceholders(form, params, translate);
    };
    return translate;
  }
}
