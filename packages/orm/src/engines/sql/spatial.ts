import type { Expression, RawBuilder } from 'kysely';
import { UnsupportedOperatorError } from '../../errors.js';
import type { TermOf } from '../../statement/term.js';
import type { GeoColumn } from '../../values/geo/column.js';
import type { GeoValue } from '../../values/geo/value.js';
import type { SqlEngine } from './sql-engine.js';

/** A piece of SQL. */
export type Sql = RawBuilder<unknown>;

/** The tests of two shapes that every engine names alike. */
export type Relation = 'Contains' | 'Equals' | 'Intersects' | 'Overlaps' | 'Touches' | 'Within';

/** How one engine spells the GIS operators. A method that gives undefined lacks that one. */
export interface SpatialSql {
  /** A stored or computed shape, as the engine's functions take it. */
  shape(stored: Expression<unknown>, column: GeoColumn): Sql;
  literal(value: GeoValue, column: GeoColumn): Sql;
  /** Takes the shape as it is stored. */
  asText(stored: Expression<unknown>, column: GeoColumn): Sql;
  asGeoJson(shape: Sql): Sql;
  coordinate(axis: 'X' | 'Y', shape: Sql): Sql;
  relate(relation: Relation, a: Sql, b: Sql, column: GeoColumn): Sql;
  distance(a: Sql, b: Sql, column: GeoColumn): Sql | undefined;
  isNear(a: Sql, b: Sql, distance: number, column: GeoColumn): Sql | undefined;
  simplify(
    shape: Sql,
    tolerance: number,
    keepTopology: boolean,
    column: GeoColumn,
  ): Sql | undefined;
}

/** The SQL of a GIS operator, from that of its operands. */
export function geoSql(
  { dialect: { spatial }, connection }: SqlEngine,
  term: TermOf<'geo'>,
  subject: Expression<unknown>,
  other?: Expression<unknown>,
): Sql {
  const { operator, shape, amount = 0 } = term.detail;
  if (!spatial) throw new UnsupportedOperatorError(operator, connection.engine);
  const column = term.operands[0]?.codec.geo as GeoColumn;
  const a = spatial.shape(subject, column);
  const b = (other ? spatial.shape(other, column) : shape && spatial.literal(shape, column)) as Sql;
  const needed = (built: Sql | undefined): Sql => {
    if (built) return built;
    throw new UnsupportedOperatorError(operator, connection.engine, 'PostGIS has it');
  };
  switch (operator) {
    case 'stAsText':
      return spatial.asText(subject, column);
    case 'stAsGeoJson':
      return spatial.asGeoJson(a);
    case 'stX':
    case 'stY':
      return spatial.coordinate(operator === 'stX' ? 'X' : 'Y', a);
    case 'stDistance':
      return needed(spatial.distance(a, b, column));
    case 'stDWithin':
      return needed(spatial.isNear(a, b, amount, column));
    case 'stSimplify':
    case 'stSimplifyPreserveTopology':
      return needed(spatial.simplify(a, amount, operator !== 'stSimplify', column));
    default:
      return spatial.relate(operator.slice(2) as Relation, a, b, column);
  }
}
