import type BetterSqlite from 'better-sqlite3';
import { DatabaseError } from '../../../errors.js';
import type { StoredKind } from '../../../values/codec.js';
import { decodeGeo } from '../../../values/geo/column.js';
import { unreadableField } from '../../../values/stored-readers.js';
import { standardForms } from '../../sql/standard-forms.js';

const pure = { deterministic: true };

const forms = standardForms();

function storedForm(raw: unknown, kind: StoredKind, field: string): unknown {
  const isNumber = typeof raw === 'number' || typeof raw === 'bigint';
  if (raw === null || (isNumber && ['int', 'bigint', 'float', 'decimal'].includes(kind)))
    return raw;
  const { decode, encode } = forms[kind];
  try {
    const value = decode?.(raw, { kind });
    if (value === null) return null;
    if (kind === 'bool' || kind === 'decimal') return Number(value);
    return encode ? encode(value, { kind }) : value;
  } catch (error) {
    throw new DatabaseError(unreadableField(field, kind, error));
  }
}

/** Adds `regexp`, case folding beyond ASCII, conversion to stored forms, and exact text for computed shapes. */
export function addFunctions(database: BetterSqlite.Database): void {
  const patterns = new Map<unknown, RegExp>();
  database.function('regexp', pure, (source: unknown, text: unknown) => {
    if (source === null || text === null) return null;
    let pattern = patterns.get(source);
    if (!pattern) {
      if (patterns.size >= 128) patterns.clear();
      pattern = compile(String(source));
      patterns.set(source, pattern);
    }
    return pattern.test(String(text)) ? 1n : 0n;
  });
  database.function('unicode_lower', pure, (text: unknown) =>
    // Letter by letter: a final sigma must fold as it does in the middle of a longer text.
    text === null ? null : String(text).replaceAll('Σ', 'σ').toLowerCase(),
  );
  database.function('unicode_upper', pure, (text: unknown) =>
    text === null ? null : String(text).toUpperCase(),
  );
  database.function('stored_form', { ...pure, safeIntegers: true }, storedForm);
  database.function('wkb_to_wkt', pure, (shape: unknown) => shape && decodeGeo(shape).toString());
}

function compile(text: string): RegExp {
  // JavaScript has no leading flags such as `(?i)`, which the other engines take.
  const [prefix = '', letters = ''] = /^\(\?([ims]+)\)/.exec(text) ?? [];
  // The Unicode mode refuses needless escapes such as `\-`, which the other engines allow.
  for (const mode of ['u', '']) {
    try {
      return new RegExp(text.slice(prefix.length), [...new Set(letters + mode)].join(''));
    } catch {}
  }
  throw new DatabaseError('The regular expression is not valid');
}

/** Loads SpatiaLite, or says how to get it. */
export function loadSpatialite(database: BetterSqlite.Database, alreadyLoaded: boolean): void {
  try {
    if (!alreadyLoaded) database.loadExtension('mod_spatialite');
  } catch {
    throw new DatabaseError(
      'GIS operators on sqlite need SpatiaLite. Install it (apt install libsqlite3-mod-spatialite, brew install libspatialite), or give its path in the option "extensions"',
    );
  }
  // Distances in metres look the ellipsoid up here. A real table of this name takes precedence.
  database.table('spatial_ref_sys', {
    columns: ['srid', 'proj4text'],
    *rows() {
      yield [4326, '+proj=longlat +ellps=WGS84 +datum=WGS84 +no_defs'];
    },
  });
}
