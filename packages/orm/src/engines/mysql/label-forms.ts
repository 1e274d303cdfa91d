import { sql } from 'kysely';
import type { StoredKind } from '../../values/codec.js';
import { falseWords, readText, trueWords } from '../../values/stored-readers.js';
import type { ColumnForm } from '../sql/column-form.js';
import { wordAsBool } from '../sql/standard-operators.js';

/** MySQL sorts an enum and a set by their numbers, yet compares them as text. */
export function labelledForm(labels: readonly string[], isSet: boolean): ColumnForm {
  const numberOf = (text: string): bigint | undefined => {
    const parts = isSet ? text.split(',').filter(Boolean) : [text];
    const places = parts.map((part) => labels.indexOf(part));
    if (places.includes(-1)) return text === '' ? 0n : undefined;
    return places.reduce((sum, at) => sum | (isSet ? 1n << BigInt(at) : BigInt(at + 1)), 0n);
  };
  return {
    // A lax session stores a blank in place of a label that an enum lacks.
    recognize: (input) => (input === '' && !isSet && !labels.includes('') ? input : undefined),
    asNumber: (value, byOrder) => (byOrder ? numberOf(String(value))?.toString() : undefined),
  };
}

/** MySQL would take a number for the place of a label, so that true became the first of them. */
export function labelsAsForm(kind: StoredKind, labels: readonly string[]): ColumnForm {
  if (kind !== 'bool')
    return { encode: String, comparable: (column) => sql`(concat(${column}) + 0)` };
  const meaning = (label: string): boolean | undefined =>
    trueWords.includes(label.toLowerCase()) ||
    (falseWords.includes(label.toLowerCase()) ? false : undefined);
  return {
    encode: (value) => labels.find((label) => meaning(label) === value) ?? String(value),
    comparable: wordAsBool,
    comparableValue: wordAsBool,
    hasKnownSpelling: true,
  };
}

/** A set as the list of its members. */
export const setAsList: ColumnForm = {
  // A comma would make two members of one, so it is sent as something that no set has.
  encode: (value) => (value as unknown[]).map((one) => String(one).replaceAll(',', '\0')).join(),
  decode: (raw) => readText(raw).split(',').filter(Boolean),
  listContains: (column, list) => sql`(find_in_set(${list}, ${column}) > 0)`,
};
