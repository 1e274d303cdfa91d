import type { Codec, StoredKind } from '../../values/codec.js';
import { exactInstant } from '../../values/exact-instant.js';
import { checkGeo, decodeGeo, type GeoColumn } from '../../values/geo/column.js';
import * as readers from '../../values/stored-readers.js';
import { readUuid } from '../../values/uuid-codec.js';
import type { StoredForm } from './dialect.js';

const json: StoredForm = {
  encode: (value) => JSON.stringify(value),
  decode: (raw) => (raw === '' ? null : readers.readJson(raw)),
};

const list: StoredForm = {
  encode: (value, type) => JSON.stringify((type as Codec).toJson?.(value)),
  decode(raw, type): unknown {
    const item = type.item as Codec;
    const items = readers.readItems(raw);
    return item.toJson ? items.map((value) => item.parse(value).value) : items;
  },
};

/** The stored forms that a dialect starts from. */
export function standardForms(): Record<StoredKind, StoredForm> {
  return {
    string: { decode: readers.readText },
    pattern: {},
    int: { decode: readers.readInteger },
    bigint: { decode: readers.readBigint },
    float: { decode: readers.readFloat },
    bool: { decode: readers.readBool },
    decimal: { decode: (raw, type) => readers.readDecimal(raw, type.scale ?? 0) },
    date: { decode: readers.readDate },
    time: { decode: readers.readClock },
    datetime: { encode: (value) => exactInstant(value as Date), decode: readers.readDatetime },
    uuid: { decode: readUuid },
    enum: { decode: readers.readText },
    json,
    list,
    blob: {
      encode: (value) => Buffer.from(value as Uint8Array),
      decode: readers.readBytes,
    },
    password: { encode: String },
    geo: {
      encode: (value, type) => checkGeo(type.geo as GeoColumn, value).toString(),
      decode: (raw) => decodeGeo(typeof raw === 'string' ? raw.replace(/^SRID=\d+;/, '') : raw),
    },
  };
}
