import { type Expression, isExpression } from 'kysely';
import { mysqlSpatial } from '../dialects/mysql/geo.js';
import { postgis } from '../dialects/postgres/geo.js';
import { spatialite } from '../dialects/sqlite/geo.js';
import { UnsupportedOperatorError } from '../errors.js';
import { comparableGeo, type GeoColumn } from './column.js';
import type { Relation, SpatialSql, Sql } from './spatial-sql.js';
import type { GeoInput } from './value.js';

/** Each GIS operator, and the kind of value that it gives. */
export const geoResults = {
  stAsGeoJson: 'json',
  stAsText: 'text',
  stX: 'float',
  stY: 'float',
  stDistance: 'float',
  stSimplify: 'geo',
  stSimplifyPreserveTopology: 'geo',
  stContains: 'bool',
  stEquals: 'bool',
  stIntersects: 'bool',
  stOverlaps: 'bool',
  stTouches: 'bool',
  stWithin: 'bool',
  stDWithin: 'bool',
} as const;

/** The name of a GIS operator. */
export type GeoOperator = keyof typeof geoResults;

const engines = new Map<string, SpatialSql>([
  ['postgres', postgis],
  ['sqlite', spatialite],
  ['mysql', mysqlSpatial],
]);

const filters = new Map<string, GeoOperator>([
  ['$geo.contains', 'stContains'],
  ['$geo.equals', 'stEquals'],
  ['$geo.intersects', 'stIntersects'],
  ['$geo.overlaps', 'stOverlaps'],
  ['$geo.touches', 'stTouches'],
  ['$geo.within', 'stWithin'],
  ['$geo.dwithin', 'stDWithin'],
]);

/** The GIS operators of the object filter. */
export const geoFilterKeys: readonly string[] = [...filters.keys()];

function measure(amount: unknown, name: string): number {
  if (typeof amount === 'number' && Number.isFinite(amount) && amount >= 0) return amount;
  throw new TypeError(`The ${name} must be a number, 0 or more`);
}

/** The SQL of a GIS operator. `amount` is a distance or a tolerance. */
export function geoOperation(
  engine: string,
  operator: GeoOperator,
  column: GeoColumn,
  subject: Expression<unknown>,
  other?: GeoInput | Expression<unknown>,
  amount?: number,
): Sql {
  const spatial = engines.get(engine);
  if (!spatial) throw new UnsupportedOperatorError(operator, engine);
  const a = spatial.shape(subject, column);
  const b = (): Sql =>
    isExpression(other)
      ? spatial.shape(other, column)
      : spatial.literal(comparableGeo(column, other), column);
  const needed = (built: Sql | undefined): Sql => {
    if (built) return built;
    throw new UnsupportedOperatorError(operator, engine, 'PostGIS has it');
  };
  switch (operator) {
    case 'stAsText':
      return spatial.asText(subject, column);
    case 'stAsGeoJson':
      return spatial.asGeoJson(a);
    case 'stX':
      return spatial.coordinate('X', a);
    case 'stY':
      return spatial.coordinate('Y', a);
    case 'stDistance':
      return needed(spatial.distance(a, b(), column));
    case 'stDWithin':
      return needed(spatial.isNear(a, b(), measure(amount, 'distance'), column));
    case 'stSimplify':
    case 'stSimplifyPreserveTopology':
      return needed(
        spatial.simplify(a, measure(amount, 'tolerance'), operator !== 'stSimplify', column),
      );
    default:
      return spatial.relate(operator.slice(2) as Relation, a, b(), column);
  }
}

/** The SQL of a `$geo` filter. A `TypeError` says what is wrong with its operand. */
export function geoFilter(
  engine: string,
  key: string,
  column: GeoColumn,
  subject: Expression<unknown>,
  operand: unknown,
): Sql {
  const operator = filters.get(key);
  if (!operator) throw new TypeError(`Unknown operator ${key}. Use ${geoFilterKeys.join(', ')}`);
  if (operator !== 'stDWithin') {
    return geoOperation(engine, operator, column, subject, comparableGeo(column, operand));
  }
  const { geometry, distance } = (operand ?? {}) as { geometry?: unknown; distance?: number };
  if (geometry === undefined) throw new TypeError(`${key} takes { geometry, distance }`);
  return geoOperation(engine, operator, column, subject, comparableGeo(column, geometry), distance);
}
