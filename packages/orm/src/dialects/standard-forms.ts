import type { Codec, StoredKind } from '../fields/codec.js';
import { decimalText } from '../fields/decimal-text.js';
import { readInstant, readTime, storedInstant } from '../fields/time-text.js';
import { decodeGeo, encodeGeo, type GeoColumn } from '../geo/column.js';
import type { StoredForm } from './dialect.js';

function readInteger(raw: unknown): number {
  if (typeof raw === 'number') return raw;
  const value = Number(raw);
  if (Number.isSafeInteger(value)) return value;
  throw new RangeError('A stored value does not fit an int field. Declare it as Field.bigint().');
}

function readBool(raw: unknown): boolean {
  const value = raw instanceof Uint8Array ? raw[0] : Number(raw);
  if (Number.isNaN(value)) throw new RangeError('A stored bool must be a number or a boolean.');
  return value !== 0;
}

const readJson = (raw: unknown): unknown => (typeof raw === 'string' ? JSON.parse(raw) : raw);

const json: StoredForm = { encode: (value) => JSON.stringify(value), decode: readJson };

const list: StoredForm = {
  encode: (value, type) => JSON.stringify((type as Codec).toJson?.(value)),
  decode(raw, type): unknown {
    const item = type.item as Codec;
    const items = readJson(raw) as unknown[];
    return item.toJson ? items.map((value) => item.parse(value).value) : items;
  },
};

/** The stored forms that a dialect starts from. */
export function standardForms(engine: string): Record<StoredKind, StoredForm> {
  return {
    string: {},
    pattern: {},
    int: { decode: readInteger },
    bigint: { decode: (raw) => BigInt(raw as string) },
    float: { decode: Number },
    bool: { decode: readBool },
    decimal: { decode: (raw, type) => decimalText(raw as string, type.scale ?? 0) },
    date: { decode: (raw) => (raw as string).slice(0, 10) },
    time: { decode: (raw) => readTime(raw as string) },
    datetime: { encode: (value) => storedInstant(value as Date), decode: readInstant },
    json,
    list,
    blob: {
      encode: (value) => Buffer.from(value as Uint8Array),
      decode: (raw) => new Uint8Array(raw as Uint8Array),
    },
    password: { encode: String },
    geo: {
      encode: (value, type) => encodeGeo(engine, type.geo as GeoColumn, value),
      decode: (raw) => decodeGeo(typeof raw === 'string' ? raw.replace(/^SRID=\d+;/, '') : raw),
    },
  };
}
