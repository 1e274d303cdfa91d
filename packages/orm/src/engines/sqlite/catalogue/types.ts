import type { CatalogueType } from '../../../schema/catalogue.js';
import { rangeOf, sizesOf } from '../../sql/catalogue/parts.js';

type Details = Omit<CatalogueType, 'sql' | 'base'>;

// SQLite takes any words for a type. Those that other engines know come first, then its own rules.
function detailsOf(base: string, [size, scale = 0]: number[]): Details {
  if (/^(?:bool|boolean|bit)$/.test(base) || (base === 'tinyint' && size === 1)) {
    return { kind: 'bool' };
  }
  if (/^(?:(?:small)?datetime|timestamp)/.test(base)) return { kind: 'datetime' };
  if (base === 'date' || base === 'time' || base === 'json' || base === 'jsonb') {
    return { kind: base };
  }
  if (/^(?:uuid|guid|uniqueidentifier)$/.test(base)) return { kind: 'uuid' };
  if (/^(?:decimal|dec|numeric|number|money)\b/.test(base)) {
    return size ? { kind: 'decimal', precision: size, scale } : { kind: 'decimal' };
  }
  if (/int/.test(base) && !/point|interval/.test(base)) {
    return { kind: /big|int8/.test(base) ? 'bigint' : 'int', range: rangeOf(64) };
  }
  if (/char|clob|text|string/.test(base)) {
    return size ? { kind: 'string', length: size } : { kind: 'text' };
  }
  if (/blob|binary|bytea/.test(base)) return { kind: 'blob' };
  if (/real|floa|doub/.test(base)) return { kind: 'float' };
  return { kind: 'text', foreign: true };
}

/** Describes a declared type, which SQLite does not hold values to. */
export function describeType(sql: string): CatalogueType {
  const base = sql
    .toLowerCase()
    .replace(/\s*\(.*\)/s, '')
    .replace(/\s+/g, ' ');
  return { sql, base, ...detailsOf(base, sizesOf(sql)) };
}
