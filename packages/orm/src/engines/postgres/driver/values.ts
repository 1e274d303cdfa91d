import type pg from 'pg';
import { narrowInteger } from '../../../connection/driver.js';
import { unbindable } from '../../sql/driver/bindings.js';

type Parser = (text: string) => unknown;

const asText: Parser = (text) => text;
const oids = { bigint: 20, textArray: 1009, bigintArray: 1016 };
// json, date, time, timestamp, timestamptz, interval, numeric, jsonb; then arrays of the same.
const textOids = [114, 1082, 1083, 1114, 1184, 1186, 1700, 3802];
const textArrayOids = [199, 1182, 1183, 1115, 1185, 1187, 1231, 3807];

function narrowAll(item: unknown): unknown {
  if (Array.isArray(item)) return item.map(narrowAll);
  return typeof item === 'string' ? narrowInteger(item) : item;
}

/** Parsers that keep integers exact and leave times as text, whatever the process's time zone. */
export function exactTypes(types: typeof pg.types): pg.CustomTypesConfig {
  const standard = types.getTypeParser as (oid: number) => Parser;
  const asTextArray = standard(oids.textArray);
  const parsers = new Map<number, Parser>([
    [oids.bigint, narrowInteger],
    [oids.bigintArray, (text) => narrowAll(asTextArray(text))],
    ...textOids.map((oid) => [oid, asText] as const),
    ...textArrayOids.map((oid) => [oid, asTextArray] as const),
  ]);
  return {
    getTypeParser: (oid: number) => parsers.get(oid) ?? standard(oid),
  } as pg.CustomTypesConfig;
}

/** A parameter as `pg` should get it. */
export function postgresBinding(value: unknown, index: number): unknown {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean' || value === null) return value;
  if (type === 'bigint' || value instanceof String) return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map((item) => postgresBinding(item, index));
  throw unbindable(value, index);
}
