/** Gives text in one language, with its `{name}` placeholders filled. */
export type Translate = (text: string, params?: Record<string, unknown>) => string;

/** Text that is translated when it is shown, in the language of that request. */
export interface LazyText {
  translateWith(translate: Translate): string;
  toString(): string;
}

/** Whether a value is lazy text, from `T` or from another package. */
export function isLazyText(value: unknown): value is LazyText {
  return typeof (value as LazyText | undefined)?.translateWith === 'function';
}

/** Replaces each `{name}` with its parameter; unknown placeholders stay as written. */
export function fillPlaceholders(
  text: string,
  params: Record<string, unknown> | undefined,
  translate: Translate,
): string {
  if (params === undefined) return text;
  return text.replace(/\{([\p{L}\p{M}\p{N}_]+)\}/gu, (placeholder, name: string) => {
    if (!Object.hasOwn(params, name)) return placeholder;
    const value = params[name];
    return isLazyText(value) ? value.translateWith(translate) : String(value ?? '');
  });
}

/** Leaves text in its source language. */
export const untranslated: Translate = (text, params) =>
  fillPlaceholders(text, params, untranslated);

let jsonLanguage: { readonly translate: Translate } | undefined;

class Message implements LazyText {
  readonly #text: string;
  readonly #params: Record<string, unknown> | undefined;

  constructor(text: string, params: Record<string, unknown> | undefined) {
    this.#text = text;
    this.#params = params;
  }

  translateWith(translate: Translate): string {
    return translate(this.#text, this.#params);
  }

  toString(): string {
    return this.translateWith(untranslated);
  }

  toJSON(): string {
    return this.translateWith(jsonLanguage?.translate ?? untranslated);
  }
}

/**
 * Marks text for translation; `params.count` chooses among plural forms.
 *
 * @example
 * ```ts
 * app.get('/hello/<name>', (ctx) => T('Hello, {name}', { name: ctx.params.name }));
 * ```
 */
export function T(text: string, params?: Record<string, unknown>): LazyText {
  if (typeof text !== 'string') throw new TypeError('T() takes the text to translate as a string.');
  return new Message(text, params);
}

const bigintAsString = (_key: string, value: unknown): unknown =>
  typeof value === 'bigint' ? String(value) : value;

function stringify(value: unknown, language: { readonly translate: Translate }): string {
  const outer = jsonLanguage;
  jsonLanguage = language;
  try {
    return JSON.stringify(value) ?? 'null';
  } catch {
    // A replacer makes JSON.stringify several times slower, so it is the second attempt.
    return JSON.stringify(value, bigintAsString);
  } finally {
    jsonLanguage = outer;
  }
}

/** JSON text in which `T()` values are translated and bigints are strings. */
export function translatedJson(
  value: unknown,
  language: { readonly translate: Translate },
): string {
  const json = stringify(value, language);
  // A promise is written as {}, so a forgotten await would pass for empty data.
  if (json.includes('{}') && typeof value === 'object' && value !== null) {
    const parts = 'toJSON' in value ? [] : Object.values(value);
    if (value instanceof Promise || parts.some((part) => part instanceof Promise)) {
      throw new TypeError('Cannot send a promise as data: await it first.');
    }
  }
  return json;
}
