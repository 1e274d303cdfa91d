import type { RuleOutcome } from '@weppy/validation';
import { type Codec, refuse } from '../../values/codec.js';
import { blobCodec, geoCodec, jsonCodec, listCodec } from '../../values/compound-codecs.js';
import { enumCodec } from '../../values/enum-codec.js';
import type { GeoColumn } from '../../values/geo/column.js';
import * as scalar from '../../values/scalar-codecs.js';
import { uuidCodec } from '../../values/uuid-codec.js';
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
  uuid: uuidCodec,
  json: jsonCodec,
  jsonb: jsonCodec,
  blob: blobCodec,
};

/** The codec of the field that a reference points at, which also takes a row or a reference to one. */
function referenceCodec(field: ModelField, pointedAt: ModelField): Codec {
  const { model: target, codec } = pointedAt;
  const { toJson } = codec;
  const names = { model: target.name, field: pointedAt.name };
  return {
    ...codec,
    parse(input): RuleOutcome {
      if (typeof input !== 'object') return codec.parse(input);
      const held = input instanceof RowReference ? RowReference.fieldOf(input) : undefined;
      const other = input instanceof StoredRecord ? StoredRecord.modelOf(input) : held?.model;
      if (other && other !== target) return refuse(input, 'Expected a row of {model}', names);
      if (held && held !== pointedAt) {
        return refuse(input, 'Expected a row of {model} or its {field}', names);
      }
      const value = field.plain(input);
      if (!other || value !== null) return codec.parse(value);
      const isNew = input instanceof StoredRecord && StoredRecord.stored(input) === null;
      return refuse(input, isNew ? 'Save that row first' : 'That row has no {field}', names);
    },
    toJson: (value) => (toJson ? toJson(field.plain(value)) : field.plain(value)),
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
      return field.scale === undefined
        ? scalar.unboundedDecimalCodec
        : scalar.decimalCodec(field.scale, field.precision);
    case 'enum':
      return enumCodec(field.labels as readonly string[]);
    case 'list':
      return listCodec((field.item as ModelField).codec);
    case 'geometry':
    case 'geography':
      return geoCodec(field.geo as GeoColumn);
    case 'reference':
      return referenceCodec(field, field.targetField as ModelField);
    default:
      return fixedCodecs[field.type];
  }
}
