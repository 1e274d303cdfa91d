import {
  RuleMessage,
  type Rules,
  type RuleText,
  ruleMessages,
  valueParsers,
} from '@weppy/validation';
import { message } from '../text.js';
import type { FieldSpec } from './field-spec.js';
import type { Region } from './region.js';

/** A piece of input that people with a decimal comma mean differently from how it would be read. */
export interface Ambiguity {
  readonly text: string;
  readonly error: RuleText;
}

const NUMBER_TYPE = /^(?:list:)?(?:int|bigint|float|decimal)$/;

interface NumberKind {
  readonly fractional: boolean;
  /** What the field's `is` rule splits a list at. */
  readonly splitter: string | RegExp | undefined;
}

/** The kind of number that a field reads, unless its rules declare how that is written. */
function numberKind({ codec, compiled, attributeRules }: FieldSpec): NumberKind | undefined {
  const sets: (Rules | undefined)[] = [compiled?.rules, attributeRules?.rules];
  let type: string | undefined = codec.is;
  let splitter: NumberKind['splitter'];
  for (const rules of sets.flatMap((set) => [set, set?.each])) {
    const { is = {} } = rules ?? {};
    const [name, options] = typeof is === 'string' ? [is] : (Object.entries(is)[0] ?? []);
    if (Object(options).dot || Object(options).locale) return undefined;
    type ??= name;
    splitter ??= Object(options).splitter;
  }
  if (!NUMBER_TYPE.test(type ?? '')) return undefined;
  return { fractional: !type?.endsWith('int'), splitter };
}

function groupedOrFraction(text: string, fractional: boolean): RuleText | undefined {
  const whole = valueParsers.int(text, { dot: ',' });
  const fraction = valueParsers.float(text);
  if (whole.error || fraction.error || whole.value === fraction.value) return undefined;
  // Any other number of decimals than three is plain, so 1.125 can be written as 1.1250.
  const plain = String(fraction.value).replace(/\.\d{3}$/, '$&0');
  const example = fractional ? `${whole.value} / ${plain}` : String(whole.value);
  return new RuleMessage(ruleMessages.numberAmbiguous, { example });
}

/** Finds `1.200`, and `1,5` in a list that commas separate, in a field whose form has no locale. */
export function ambiguities(
  spec: FieldSpec,
  texts: readonly string[],
  region: Region,
): Ambiguity[] {
  if (region.locale !== undefined || spec.choices) return [];
  const suspects = texts.filter((text) => /\p{Nd}\P{Nd}\p{Nd}/u.test(text));
  const kind = suspects.length > 0 && numberKind(spec);
  if (!kind) return [];
  const { packing } = spec;
  const { fractional, splitter } = kind;
  const split = (text: string): string[] =>
    packing?.split(text, region) ??
    (valueParsers.list(text, undefined, { splitter }).value as string[]);
  const found: Ambiguity[] = [];
  const note = (text: string, error: RuleText): void => {
    found.push({ text, error: packing ? message('item', { item: text, error }) : error });
  };
  for (const text of suspects) {
    for (const item of split(text)) {
      const error = groupedOrFraction(item, fractional);
      if (error) note(item.trim(), error);
    }
    if (!fractional || split('1,5').length === 1) continue;
    for (const word of text.split(/,?\s|;/)) {
      if (/^[+-]?\d{1,20},\d{1,20}$/.test(word))
        note(word, new RuleMessage(ruleMessages.decimalComma));
    }
  }
  return found;
}

/** Whether a language writes one and a half as `1,5`. */
export function writesDecimalComma(language: string | undefined): boolean {
  return language !== undefined && !valueParsers.float('1,5', { locale: language }).error;
}
