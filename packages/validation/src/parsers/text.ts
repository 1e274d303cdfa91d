import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';

/** Options of the `string` type. */
export interface TextOptions {
  /** Turns CRLF and CR into LF. */
  lineEnds?: boolean;
}

const SUSPECT = /[\0\ud800-\udfff]/;
const LONE_SURROGATE = /\p{Cs}/u;

/** Gives text as it is, a number as text, and undefined for anything else. */
export function asText(input: unknown): string | undefined {
  if (typeof input === 'string') return input;
  return typeof input === 'bigint' || Number.isFinite(input) ? String(input) : undefined;
}

/** Reads text that every database and encoding can hold. */
export function parseText(input: unknown, options?: TextOptions): RuleOutcome<string> {
  let text = asText(input);
  if (text === undefined) return refuse(input, ruleMessages.text);
  if (SUSPECT.test(text)) {
    if (text.includes('\0')) return refuse(input, ruleMessages.nul);
    if (LONE_SURROGATE.test(text)) return refuse(input, ruleMessages.surrogate);
  }
  if (text.startsWith('\ufeff')) text = text.replace(/^\ufeff+/, '');
  return accept(options?.lineEnds ? text.replace(/\r\n?/g, '\n') : text);
}

/** Counts code points, as databases and JSON Schema do. */
export function countCharacters(text: string): number {
  if (!SUSPECT.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; count++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return count;
}

const MANY_MARKS = /(?:\p{M}|\uff9e|\uff9f){30}/gu;

/** Normalises text in linear time; the built-in method is quadratic on a long run of accents. */
export function normalise(text: string, form: 'NFC' | 'NFKC' | 'NFKD' = 'NFC'): string {
  // A grapheme joiner ends the run, as in Unicode's stream-safe format.
  return (text.length < 30 ? text : text.replace(MANY_MARKS, '$&\u034f')).normalize(form);
}
