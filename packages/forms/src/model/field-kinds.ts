import { type ChoiceSource, type Choices, indexChoices } from '../fields/choices.js';
import {
  type Codec,
  codecs,
  decimalCodec,
  fileCodec,
  passwordCodec,
  textCodec,
} from '../fields/codecs.js';
import type { FieldKind } from '../fields/field-spec.js';
import { byLine } from '../fields/packing.js';
import { message } from '../text.js';
import type { ModelField, UserRows } from './form-model.js';

const yesOrNo: Choices = indexChoices([
  [true, message('yes')],
  [false, message('no')],
]);

const jsonLine: Codec = { ...codecs.json, format: (value) => JSON.stringify(value) };

const plainCodecs = new Map<string, Codec>([
  ['int', codecs.int],
  ['bigint', codecs.bigint],
  ['float', codecs.float],
  ['bool', codecs.boolean],
  ['date', codecs.date],
  ['time', codecs.time],
  ['datetime', codecs.datetime],
  ['json', jsonLine],
  ['jsonb', jsonLine],
]);

/** The codec for one value of a field that is typed on one line. */
export function lineCodec({ type, precision, scale }: ModelField): Codec {
  if (type === 'decimal') return decimalCodec({ precision, scale });
  return plainCodecs.get(type) ?? codecs.string;
}

/** Whether the field is filled in by choosing a file. */
export function takesFile({ type }: ModelField): boolean {
  return type === 'upload' || type === 'blob';
}

type Entries = readonly unknown[];
type Source = Entries | (() => Entries | Promise<Entries>);

function declaredChoices(field: ModelField, rows?: UserRows): Source | undefined {
  const declared = field.compiledRules.choices();
  if (declared) {
    const { zero, options } = declared;
    return zero && !field.item ? [{ value: null, label: zero }, ...options] : options;
  }
  if (field.choices && rows) return () => rows.choices(field.name as never);
  if (field.choices) return () => field.choices?.() ?? [];
  return field.item && declaredChoices(field.item);
}

// A stored value that is no longer offered stays a choice, or saving the form would lose it.
function keeping(stored: unknown, source: Source): Choices | (() => unknown) {
  const kept = [stored]
    .flat()
    .filter((value) => value !== null && value !== undefined && value !== '');
  const extend = (entries: Entries): Entries => [...entries, ...kept.map((value) => ({ value }))];
  if (typeof source !== 'function') return indexChoices(extend(source));
  return () => {
    const entries = source();
    return entries instanceof Promise ? entries.then(extend) : extend(entries);
  };
}

function listKind(item: ModelField, stored: unknown): FieldKind {
  const codec = lineCodec(item);
  const fitsLine = (value: unknown): boolean =>
    codec !== codecs.string ||
    (typeof value !== 'string' ? value !== null : /^\S(.*\S)?$/.test(value));
  // Lines cannot hold blank, padded or multi-line items, so such a list is edited as JSON.
  return Array.isArray(stored) && !stored.every(fitsLine)
    ? { element: 'textarea', codec: codecs.json }
    : { element: 'textarea', codec, multiple: true, packing: byLine };
}

/** The kind of input for a model's field, which holds `stored`; `mayBeLeft` if empty means unchanged. */
export function kindOf(
  field: ModelField,
  stored: unknown,
  mayBeLeft: boolean,
  ownChoices: ChoiceSource | undefined,
  rows: UserRows | undefined,
): FieldKind {
  const { type, optional, item } = field;
  const empty = optional ? null : '';
  if (takesFile(field)) return { element: 'file', codec: fileCodec };
  if (type === 'password') return { element: 'input', codec: passwordCodec, empty: '' };
  if (type === 'bool' && !ownChoices) {
    // A checkbox has no way to say "unknown" or "leave it as it is".
    return optional || mayBeLeft
      ? { element: 'select', codec: codecs.boolean, choices: yesOrNo }
      : { element: 'checkbox', codec: codecs.boolean, empty: false };
  }
  const source = ownChoices ?? declaredChoices(field, rows);
  if (source) {
    return {
      element: item && item.type !== 'reference' ? 'checkboxes' : 'select',
      codec: codecs.string,
      multiple: item !== undefined,
      empty: type === 'string' || type === 'text' ? empty : null,
      choices: keeping(stored, source),
    };
  }
  if (item) return listKind(item, stored);
  if (type === 'string') return { element: 'input', codec: codecs.string, empty };
  if (type === 'text') return { element: 'textarea', codec: textCodec(false), empty };
  if (type === 'json' || type === 'jsonb') return { element: 'textarea', codec: codecs.json };
  if (type === 'geometry' || type === 'geography') {
    return { element: 'textarea', codec: codecs.string };
  }
  return { element: 'input', codec: lineCodec(field) };
}
