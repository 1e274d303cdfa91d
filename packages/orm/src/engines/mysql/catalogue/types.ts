import type { CatalogueType } from '../../../schema/catalogue.js';
import { rangeOf, sizesOf } from '../../sql/catalogue/parts.js';

type Details = Omit<CatalogueType, 'sql' | 'base'>;

const bits: Record<string, number> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  int: 32,
  bigint: 64,
};
const largest: Record<string, number> = { tiny: 255, '': 65_535, medium: 16_777_215 };
const escapes: Record<string, string> = { 0: '\0', n: '\n', r: '\r', t: '\t', b: '\b', Z: '\x1a' };

/** A string in MySQL's quoting. */
export const quotedText = /'(?:[^'\\]|\\.|'')*'/gs;

/** The text that a quoted string spells. */
export function unquoteText(sql: string): string {
  return sql
    .slice(1, -1)
    .replace(/''|\\(.)/gs, (_, letter?: string) => (letter ? (escapes[letter] ?? letter) : "'"));
}

/** The catalogue has `?` for each character past U+FFFF, which is told from a question by its place. */
export const hasLostCharacter = (text: string): boolean => /(?<![\p{L}\p{N}])\?/u.test(text);

function wholeNumber(base: string, sql: string): Details {
  const unsigned = /\bunsigned\b/.test(sql);
  const range = rangeOf(bits[base] as number, unsigned);
  const isLarge = range[1] >= 2n ** 31n;
  const kind = sql.startsWith('tinyint(1)') ? 'bool' : isLarge ? 'bigint' : 'int';
  return { kind, range, ...(unsigned && { unsigned }) };
}

function detailsOf(base: string, sql: string): Details {
  if (Object.hasOwn(bits, base)) return wholeNumber(base, sql);
  const [size, scale = 0] = sizesOf(sql);
  const sign = /\) unsigned|^\w+ unsigned/.test(sql) && { unsigned: true };
  const [, prefix = '', large] = /^(tiny|medium|long|)(text|blob)$/.exec(base) ?? [];
  if (large) {
    const length = largest[prefix];
    return { kind: large as 'text' | 'blob', ...(length && { length }) };
  }
  switch (base) {
    case 'year':
      return { kind: 'int', range: [0n, 2155n] };
    case 'bit':
      return size === 1 ? { kind: 'bool' } : { kind: 'blob', length: Math.ceil((size ?? 1) / 8) };
    case 'decimal':
      return { kind: 'decimal', precision: size, scale, ...sign };
    case 'float':
      return { kind: 'float', single: true, ...sign };
    case 'double':
      return { kind: 'float', ...sign };
    case 'char':
    case 'varchar':
      return { kind: 'string', length: size };
    case 'binary':
      return { kind: 'blob', length: size, padded: true };
    case 'varbinary':
      return { kind: 'blob', length: size };
    case 'time':
      return { kind: 'time', scale: size ?? 0 };
    case 'datetime':
    case 'timestamp':
      return { kind: 'datetime', scale: size ?? 0, zoned: base === 'timestamp' };
    case 'date':
    case 'json':
    case 'uuid':
      return { kind: base };
    case 'enum':
    case 'set': {
      const labels = (sql.match(quotedText) ?? []).map(unquoteText);
      if (labels.some(hasLostCharacter)) return { kind: 'text', foreign: true };
      return base === 'enum' ? { kind: 'enum', labels } : { kind: 'text', foreign: true, labels };
    }
    case 'vector':
      return { kind: 'blob', foreign: true };
    default:
      return /^(?:geom|(?:multi)?(?:point|linestring|polygon)$)/.test(base)
        ? { kind: 'blob', foreign: true, shape: base.toUpperCase() }
        : { kind: 'text', foreign: true };
  }
}

/** Describes a type, given its `data_type` and `column_type`. */
export function describeType(base: string, sql: string): CatalogueType {
  return { sql, base, ...detailsOf(base, sql) };
}
