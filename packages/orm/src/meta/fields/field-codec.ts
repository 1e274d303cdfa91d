import type { RuleOutcome } from '@weppy/validation';
import { type Codec, refuse } from '../../values/codec.js';
import { blobCodec, geoCodec, jsonCodec, listCodec } from '../../values/compound-codecs.js';
import type { GeoColumn } from '../../values/geo/column.js';
import * as scalar from '../../values/scalar-codecs.js';
import type { ModelDefinition } from '../models/definition.js';
import { RowReference } from '../records/reference.js';
import { StoredRecord } from '../records/state.js';
import type { ModelField } from './model-field.js';

const fixedCodecs = {
  text: scalar.textCodec,
  int: scalar.intCodec,
  bigint: scalar.bigintCodec,
  float: scalar.floatCodec,
  bool: scalar.boolCodec,
  date: scalar.dateCodec,
  time: scalar.timeCodec,
  datetime: scalar.datetimeCodec,
  json: jsonCodec,
  jsonb: jsonCodec,
  blob: blobCodec,
};

/** The codec of a model's key that also takes a row of the model, or a reference to one. */
function referenceCodec(target: ModelDefinition, key: Codec): Codec {
  const keyOf = (value: unknown): unknown => {
    if (value instanceof RowReference) return value.id;
    return value instanceof StoredRecord ? target.keyOf(value) : value;
  };
  const { toJson } = key;
  return {
    ...key,
    parse(input): RuleOutcome {
      if (typeof input !== 'object') return key.parse(input);
      const model = input instanceof RowReference ? RowReference.targetOf(input) : undefined;
      const other = input instanceof StoredRecord ? StoredRecord.modelOf(input) : model;
      if (other && other !== target) {
        return refuse(input, 'Expected a row of {model}', { model: target.name });
      }
      const value = keyOf(input);
      return other && value === null ? refuse(input, 'Save that row first') : key.parse(value);
    },
    toJson: toJson ? (value): unknown => toJson(keyOf(value)) : keyOf,
  };
}

/** The codec of a field's type. */
export function codecOf(field: ModelField): Codec {
  const length = field.length as number;
  switch (field.type) {
    case 'string':
      return scalar.stringCodec(length);
    case 'password':
      return scalar.passwordCodec(length);
    case 'upload':
      return scalar.uploadCodec(length);
    case 'decimal':
      return scalar.decimalCodec(field.scale as number, field.precision);
    case 'list':
      return listCodec((field.item as ModelField).codec);
    case 'geometry':
    case 'geography':
      return geoCodec(field.geo as GeoColumn);
    case 'reference': {
      const target = field.target as ModelDefinition;
      return referenceCodec(target, target.soleKey.codec);
    }
    default:
      return fixedCodecs[field.type];
  }
}
