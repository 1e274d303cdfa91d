import { type Coordinates, type GeometryType, geometryTypeOf, geometryTypes } from './shape.js';
import { type GeoInput, GeoValue, shapeOf, valueOfShape } from './value.js';
import { parseWkb } from './wkb.js';

/** What a geometry or geography column holds. */
export interface GeoColumn {
  readonly kind: 'geometry' | 'geography';
  readonly type: GeometryType | 'GEOMETRY';
  readonly srid: number;
  readonly dimension: 2 | 3;
}

/** Checks a field's options and fills in the defaults. */
export function geoColumn(
  kind: GeoColumn['kind'],
  options: { type?: string; srid?: number; dimension?: 2 | 3 } = {},
): GeoColumn {
  const {
    type: name = 'GEOMETRY',
    srid = kind === 'geography' ? 4326 : 0,
    dimension = 2,
  } = options;
  const type = String(name).toUpperCase() === 'GEOMETRY' ? 'GEOMETRY' : geometryTypeOf(name);
  if (!type) {
    throw new TypeError(
      `Unknown ${kind} type "${name}". Use GEOMETRY, ${geometryTypes.join(', ')}`,
    );
  }
  if (!Number.isInteger(srid) || srid < 0 || srid > 998_999) {
    throw new TypeError('The srid must be a whole number from 0 to 998999');
  }
  if (dimension !== 2 && dimension !== 3) throw new TypeError('The dimension must be 2 or 3');
  return { kind, type, srid, dimension };
}

function isOnGlobe(coordinates: Coordinates): boolean {
  if (typeof coordinates[0] !== 'number') return (coordinates as Coordinates[]).every(isOnGlobe);
  return Math.abs(coordinates[0]) <= 180 && Math.abs(coordinates[1] as number) <= 90;
}

/** Reads a shape of any kind that can be compared with the column's. */
export function comparableGeo(column: GeoColumn, input: unknown): GeoValue {
  const prefix = typeof input === 'string' ? /^\s*srid=(\d{1,6});/i.exec(input) : null;
  if (prefix && Number(prefix[1]) !== column.srid) {
    throw new TypeError(`The shape must have SRID ${column.srid}`);
  }
  const bare = prefix ? prefix.input.slice(prefix[0].length) : input;
  const value = bare instanceof GeoValue ? bare : new GeoValue(bare as GeoInput);
  if (column.kind === 'geography' && !isOnGlobe(value.coordinates)) {
    throw new TypeError(
      'A position must be a longitude from -180 to 180, then a latitude from -90 to 90',
    );
  }
  return value;
}

/** Reads a shape that the column can hold, or throws a `TypeError` that says why it cannot. */
export function checkGeo(column: GeoColumn, input: unknown): GeoValue {
  const value = comparableGeo(column, input);
  const { type, dimension = 2 } = shapeOf(value);
  if (column.type !== 'GEOMETRY' && type !== column.type) {
    throw new TypeError(`The shape must be a ${column.type}, not a ${type}`);
  }
  if (dimension !== column.dimension) {
    throw new TypeError(`Each position must have ${column.dimension} numbers`);
  }
  return value;
}

/** Reads what the engine gives for a shape: well-known text, or binary, which PostGIS spells in hex. */
export function decodeGeo(raw: unknown): GeoValue {
  if (raw instanceof Uint8Array) return valueOfShape(parseWkb(raw));
  const text = String(raw);
  return text.startsWith('0')
    ? valueOfShape(parseWkb(Buffer.from(text, 'hex')))
    : new GeoValue(text);
}
