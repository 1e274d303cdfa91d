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
  if (!widened.includes(codec.kind)) return { ...codec, field };
  const { model } = field;
  const { parse, fit = accept } = codec;
  return {
    ...codec,
    field,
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
