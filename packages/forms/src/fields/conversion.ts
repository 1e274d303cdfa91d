import { isEmptyValue } from '@weppy/validation';
import { message } from '../text.js';
import { type Choices, choiceText } from './choices.js';
import { asSubmitted, codecs, type Outcome, passwordCodec } from './codecs.js';
import type { FieldSpec } from './field-spec.js';
import type { Region } from './region.js';

/** The inputs that were sent under a field's name, one by one. */
export function inputsOf(spec: FieldSpec, sent: unknown): readonly unknown[] {
  if (sent === undefined) return [];
  const whole = spec.codec === codecs.json && !spec.multiple;
  return Array.isArray(sent) && !whole ? sent : [sent];
}

function isBlank(spec: FieldSpec, input: unknown): boolean {
  if (input instanceof File) return isEmptyValue(input);
  if (typeof input !== 'string') return input === null || input === undefined;
  return (spec.codec === passwordCodec ? input : input.trim()) === '';
}

function pick(choices: Choices, input: unknown): Outcome {
  const text = typeof input === 'object' && !(input instanceof Date) ? null : choiceText(input);
  const choice = text === null ? undefined : (choices.get(text) ?? choices.get(text.trim()));
  return choice ? { value: choice.value, error: null } : { error: message('choice') };
}

/** Converts a field's inputs to its value, or gives nothing when they are all blank. */
export function convert(
  spec: FieldSpec,
  inputs: readonly unknown[],
  region: Region,
  choices: Choices | undefined,
): Outcome | undefined {
  const { packing, multiple } = spec;
  const items = packing
    ? inputs.flatMap((input) => (typeof input === 'string' ? packing.split(input, region) : input))
    : inputs;
  const values: unknown[] = [];
  const filled = items.filter((item) => !isBlank(spec, item));
  for (const item of multiple ? filled : new Set(filled)) {
    const outcome = choices ? pick(choices, item) : spec.codec.parse(item, region);
    if (outcome.error === null) values.push(outcome.value);
    else if (!packing || typeof item !== 'string') return outcome;
    else
      return { error: message('item', { item: item.trim().slice(0, 40), error: outcome.error }) };
  }
  if (values.length === 0) return undefined;
  if (multiple) return { value: choices ? [...new Set(values)] : values, error: null };
  // A hidden `off` before a checkbox is a common way to make the browser always send the key.
  if (values.length > 1 && spec.element !== 'checkbox') return { error: message('repeated') };
  return { value: values.at(-1), error: null };
}

/** The texts that show a value in a field's inputs. */
export function show(spec: FieldSpec, value: unknown, region: Region): string[] {
  if (value === null || value === undefined) return [];
  const items: readonly unknown[] = spec.multiple && Array.isArray(value) ? value : [value];
  const texts = items.map((item) =>
    spec.choices ? choiceText(item) : spec.codec.format(item, region),
  );
  return spec.packing ? [spec.packing.join(texts, region)] : texts;
}

/** Whether the inputs are what a browser sends when the shown texts are left alone. */
export function isUntouched(
  spec: FieldSpec,
  inputs: readonly unknown[],
  shown: readonly string[],
): boolean {
  if (spec.element === 'checkbox' || spec.element === 'file') return false;
  if (spec.codec === passwordCodec) return false;
  if (!inputs.every((input) => typeof input === 'string')) return false;
  const canonical = (texts: readonly string[]): string[] =>
    texts.filter(Boolean).map((text) => spec.codec.canonical?.(text) ?? asSubmitted(text));
  const [sent, expected] = [canonical(inputs), canonical(shown)];
  if (!spec.choices) {
    return sent.length === expected.length && sent.every((text, at) => text === expected[at]);
  }
  // Choices come back in the order of the page, each once.
  const chosen = new Set(expected);
  return new Set(sent).size === chosen.size && sent.every((text) => chosen.has(text));
}
