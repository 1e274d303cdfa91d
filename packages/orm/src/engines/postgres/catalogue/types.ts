import type { CatalogueType } from '../../../schema/catalogue.js';
import { isNumeral, rangeOf, sizesOf } from '../../sql/catalogue/parts.js';

/** A row of `pg_type`. */
export interface TypeRow {
  readonly id: string;
  readonly schema: string;
  readonly name: string;
  /** What a domain is made of, or the items of an array. */
  readonly inner: string | null;
  /** A domain's base, with its sizes. */
  readonly baseSql: string | null;
  readonly notNull: boolean;
  readonly default: string | null;
  readonly labels: string[] | null;
  readonly checks: [name: string, sql: string][] | null;
}

/** The types that some columns use, by their ids. */
export type Types = ReadonlyMap<string, TypeRow>;

type Details = Omit<CatalogueType, 'sql' | 'base'>;

function spatial(kind: 'geometry' | 'geography', sql: string): Details {
  const [, shape, axes = '', srid] = /\((\w+?)(Z?M?)(?:,(\d+))?\)$/.exec(sql) ?? [];
  if (axes.includes('M')) return { kind: 'text', foreign: true };
  if (!shape) return { kind };
  const dimension = axes ? 3 : 2;
  return { kind, shape: shape.toUpperCase(), dimension, ...(srid && { srid: Number(srid) }) };
}

function detailsOf(name: string, sql: string): Details {
  const [size, scale = 0] = sizesOf(sql);
  switch (name) {
    case 'int2':
      return { kind: 'int', range: rangeOf(16) };
    case 'int4':
      return { kind: 'int', range: rangeOf(32) };
    case 'int8':
      return { kind: 'bigint', range: rangeOf(64) };
    case 'oid':
      return { kind: 'bigint', range: rangeOf(32, true), unsigned: true };
    case 'float4':
      return { kind: 'float', single: true };
    case 'float8':
      return { kind: 'float' };
    case 'numeric':
      return size === undefined ? { kind: 'decimal' } : { kind: 'decimal', precision: size, scale };
    case 'varchar':
    case 'bpchar':
      if (size === undefined) return { kind: 'text' };
      return { kind: 'string', length: size, ...(name === 'bpchar' && { padded: true }) };
    case 'name':
      return { kind: 'string', length: 63 };
    case 'citext':
      return { kind: 'text' };
    case 'time':
      return { kind: 'time', scale: size ?? 6 };
    case 'timestamp':
    case 'timestamptz':
      return { kind: 'datetime', scale: size ?? 6, zoned: name === 'timestamptz' };
    case 'bytea':
      return { kind: 'blob' };
    case 'geometry':
    case 'geography':
      return spatial(name, sql);
    case 'text':
    case 'bool':
    case 'date':
    case 'json':
    case 'jsonb':
    case 'uuid':
      return { kind: name };
    default:
      return { kind: 'text', foreign: true };
  }
}

/** A type and the domains that it is made of, outermost first. */
export function domainsOf(types: Types, id: string | null): TypeRow[] {
  const type = types.get(id ?? '');
  return type?.baseSql ? [type, ...domainsOf(types, type.inner)] : [];
}

/** Describes a type, which `sql` spells with its sizes. */
export function describeType(types: Types, id: string, sql: string): CatalogueType {
  const { schema, name, inner, baseSql, labels } = types.get(id) as TypeRow;
  if (inner && baseSql) {
    return { ...describeType(types, inner, baseSql), sql, domain: { schema, name } };
  }
  const base = name.toLowerCase();
  if (inner) {
    return { sql, base, kind: 'list', item: describeType(types, inner, sql.replace(/\[\]$/, '')) };
  }
  if (labels) return { sql, base, kind: 'enum', labels, enumType: { schema, name } };
  // Extensions keep their types in any schema, but a type of the user's own may be called `date`.
  const isKnown = schema === 'pg_catalog' || ['citext', 'geometry', 'geography'].includes(name);
  return { sql, base, ...detailsOf(isKnown ? name : '', sql) };
}

const cast = String.raw`::(?:[\w .]|"(?:[^"]|"")*"|\([\d,]+\)|\[\])+`;
const quoted = new RegExp(`^'((?:[^']|'')*)'(?:${cast})?$`);
const widened = new RegExp(String.raw`^\((.*)\)${cast}$`, 's');
const emptyArray = new RegExp(String.raw`^ARRAY\[\]${cast}$`);
const nothing = new RegExp(`^NULL(?:${cast})?$`);

/** Whether a default is null. */
export const isNull = (sql: string): boolean => nothing.test(sql);

/** The value of a default, as text, if it is a constant. */
export function constantOf(sql: string): string | undefined {
  if (isNumeral(sql) || sql === 'true' || sql === 'false') return sql;
  if (emptyArray.test(sql)) return '{}';
  const text = quoted.exec(sql)?.[1];
  if (text !== undefined) return text.replaceAll("''", "'");
  // Only a number is the same after a second cast: `('now'::text)::date` is no constant.
  const inner = widened.exec(sql)?.[1];
  const number = inner && constantOf(inner);
  return number && isNumeral(number) ? number : undefined;
}
