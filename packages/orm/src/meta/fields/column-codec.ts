import type { RuleOutcome } from '@weppy/validation';
import { accept, type Codec, type StoredKind } from '../../values/codec.js';
import type { ModelField } from './model-field.js';

const widened: readonly StoredKind[] = [
  'int',
  'bigint',
  'float',
  'decimal',
  'date',
  'time',
  'datetime',
];

/**
 * The codec of a field's type as that of its column. A column that was made elsewhere can have values
 * past the type's limits, such as `infinity`, and what was read from it must be taken back.
 */
export function columnCodec(field: ModelField, codec: Codec): Codec {
  const { kind, scale, labels, item, geo, toJson } = codec;
  const { parse, fit } = widened.includes(kind) ? widen(field, codec) : codec;
  // Codecs that all have the same members are quicker to read, which happens for every value.
  return { kind, scale, labels, item, geo, field, parse, fit, toJson } satisfies Record<
    keyof Codec,
    unknown
  >;
}

function widen(field: ModelField, codec: Codec): Pick<Codec, 'parse' | 'fit'> {
  const { model } = field;
  const { parse, fit = accept } = codec;
  return {
    parse(input): RuleOutcome {
      const outcome = parse(input);
      if (!outcome.error) return outcome;
      const value = model.currentStore?.engine.recognize(field, input);
      return value === undefined ? outcome : accept(value);
    },
    fit(value): RuleOutcome {
      const engine = model.currentStore?.engine;
      const usual = engine?.recognize(field, value) === undefined ? undefined : parse(value);
      const outcome = usual?.error ? usual : fit(value);
      return outcome.error && engine?.holds(field, value) ? accept(value) : outcome;
    },
  };
}
