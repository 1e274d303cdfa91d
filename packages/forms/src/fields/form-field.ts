import { checkKnownOptions } from '../known-options.js';
import { type ChoiceSource, indexChoices } from './choices.js';
import {
  type Codec,
  codecs,
  decimalCodec,
  fileCodec,
  functionCodec,
  passwordCodec,
  textCodec,
} from './codecs.js';
import type {
  BooleanFactory,
  ChoiceFactory,
  Datatype,
  Factory,
  ListFactory,
  TextFactory,
} from './factory-types.js';
import { type FormFieldOptions, fieldOptionNames } from './field-options.js';
import { declareField, type Element, type FieldKind, specify } from './field-spec.js';
import { byDelimiter, byLine } from './packing.js';

interface AnyOptions extends FormFieldOptions {
  multiple?: boolean;
  datatype?: Datatype;
  trim?: boolean;
  delimiter?: string;
  choices?: ChoiceSource;
  precision?: number;
  scale?: number;
}

function factory<Signature>(
  name: string,
  more: readonly (keyof AnyOptions)[],
  kindOf: (options: AnyOptions) => FieldKind,
): Signature {
  const known = [...fieldOptionNames, ...more];
  const declare = (options: AnyOptions = {}): unknown => {
    checkKnownOptions(`FormField.${name}()`, options, known);
    return declareField(specify({ multiple: options.multiple, ...kindOf(options) }, options));
  };
  return declare as Signature;
}

function codecOf(datatype: Datatype = 'string'): Codec {
  if (typeof datatype === 'function') return functionCodec(datatype);
  if (Object.hasOwn(codecs, datatype)) return codecs[datatype];
  const names = Object.keys(codecs).join(', ');
  throw new TypeError(`'${datatype}' is not a datatype. Use a function or one of ${names}.`);
}

function textual(name: string, element: Element): TextFactory {
  return factory(name, ['multiple', 'datatype', 'trim'], ({ datatype = 'string', trim }) =>
    datatype === 'string'
      ? { element, codec: textCodec(trim ?? element === 'input'), empty: '' }
      : { element, codec: codecOf(datatype) },
  );
}

function plain<Signature>(name: string, kind: FieldKind): Signature {
  return factory(name, ['multiple'], () => kind);
}

function choosing<Signature>(name: string, element: Element): Signature {
  const more = element === 'select' ? (['choices', 'multiple'] as const) : (['choices'] as const);
  return factory(name, more, ({ choices, multiple }) => ({
    element,
    codec: codecs.string,
    multiple: multiple ?? element === 'checkboxes',
    choices: typeof choices === 'function' ? choices : indexChoices(choices as unknown[]),
  }));
}

const input = (codec: Codec, empty?: ''): FieldKind => ({ element: 'input', codec, empty });
const file: FieldKind = { element: 'file', codec: fileCodec };

/**
 * The kinds of field that a form can have.
 *
 * @example
 * ```ts
 * const Order = defineForm({
 *   email: FormField.email({ required: true }),
 *   size: FormField.select({ choices: ['S', 'M', 'L'] }),
 *   count: FormField.int({ default: 1, validation: { gte: 1 } }),
 * });
 * ```
 */
export const FormField = Object.freeze({
  string: textual('string', 'input'),
  text: textual('text', 'textarea'),
  hidden: textual('hidden', 'hidden'),
  password: plain<Factory<string, string>>('password', input(passwordCodec, '')),
  email: plain<Factory<string, string>>('email', { ...input(codecs.string, ''), is: 'email' }),
  url: plain<Factory<string, string>>('url', { ...input(codecs.string, ''), is: 'url' }),
  textLines: factory<ListFactory>('textLines', ['datatype'], ({ datatype }) => ({
    element: 'textarea',
    codec: codecOf(datatype),
    multiple: true,
    packing: byLine,
  })),
  list: factory<ListFactory<{ delimiter?: string }>>(
    'list',
    ['datatype', 'delimiter'],
    ({ datatype, delimiter }) => {
      const codec = codecOf(datatype);
      return { ...input(codec), multiple: true, packing: byDelimiter(codec, delimiter) };
    },
  ),
  boolean: factory<BooleanFactory>('boolean', [], () => ({
    element: 'checkbox',
    codec: codecs.boolean,
    empty: false,
  })),
  int: plain<Factory<number>>('int', input(codecs.int)),
  bigint: plain<Factory<bigint>>('bigint', input(codecs.bigint)),
  float: plain<Factory<number>>('float', input(codecs.float)),
  decimal: factory<Factory<string, null, { precision?: number; scale?: number }>>(
    'decimal',
    ['multiple', 'precision', 'scale'],
    ({ precision, scale }) => input(decimalCodec({ precision, scale })),
  ),
  date: plain<Factory<string>>('date', input(codecs.date)),
  time: plain<Factory<string>>('time', input(codecs.time)),
  datetime: plain<Factory<Date, null, unknown, 'now'>>('datetime', input(codecs.datetime)),
  json: factory<Factory<unknown, null, { multiple?: never }>>('json', [], () => ({
    element: 'textarea',
    codec: codecs.json,
  })),
  select: choosing<ChoiceFactory<boolean, false>>('select', 'select'),
  radioSelect: choosing<ChoiceFactory<false, false>>('radioSelect', 'radios'),
  checkboxSelect: choosing<ChoiceFactory<true, true>>('checkboxSelect', 'checkboxes'),
  file: plain<Factory<File>>('file', file),
  image: plain<Factory<File>>('image', { ...file, is: 'image' }),
});
