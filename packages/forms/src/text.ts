import { RuleMessage, type RuleText } from '@weppy/validation';

/** Turns an English text into the reader's language and fills its `{name}` placeholders. */
export type Translate = (text: string, params?: Record<string, unknown>) => string;

/** The forms' own texts, each of which is its own translation key. */
export const formMessages = Object.freeze({
  submit: 'Submit',
  reset: 'Reset',
  yes: 'Yes',
  no: 'No',
  required: 'This field is required.',
  choice: 'The value is not in choices.',
  repeated: 'Enter only one value',
  invalid: 'Invalid value',
  notFields: 'Send an object of field names and values',
  file: 'Choose a file',
  fileAgain: 'Choose {name} again to upload it',
  currentFile: 'Current file',
  removeFile: 'Remove',
  removeOrReplace: 'Either choose a new file or tick Remove',
  bytes: '{count} bytes',
  item: '{item}: {error}',
  labelled: '{label}: {error}',
} as const);

/** One of the forms' own texts, to be translated when it is shown. */
export function message(
  key: keyof typeof formMessages,
  params?: Record<string, unknown>,
): RuleText {
  const english = new RuleMessage(formMessages[key], params);
  if (!params) return english;
  return {
    translateWith(translate): string {
      const resolved = Object.entries(params).map(([name, value]) => [
        name,
        isText(value) ? resolveText(value, translate) : value,
      ]);
      return translate(formMessages[key], Object.fromEntries(resolved));
    },
    toString: () => String(english),
  };
}

/** A text in the given language, or in English without one. */
export function resolveText(text: RuleText, translate: Translate | undefined): string {
  return typeof text === 'string' || !translate ? String(text) : text.translateWith(translate);
}

/** Whether a value is a string or a lazy string. */
export function isText(value: unknown): value is RuleText {
  return (
    typeof value === 'string' ||
    typeof (value as { translateWith?: unknown } | null)?.translateWith === 'function'
  );
}

/** The translatable label for a field's name: `user_name` and `userName` give `User Name`. */
export function labelFromName(name: string): RuleText {
  const words = name.replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2').split(/[\s_-]+/);
  const capitalised = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  return new RuleMessage(capitalised.join(' ').trim());
}

const LANGUAGE = Symbol.for('weppy.language');

/** The language that a server has noted on a request's input or on its translation function. */
export function languageOf(carrier: unknown): string | undefined {
  const note: unknown = Reflect.get(Object(carrier), LANGUAGE);
  const language: unknown = typeof note === 'function' ? note() : note;
  return typeof language === 'string' ? language : undefined;
}
