import type { Expression, RawBuilder } from 'kysely';
import type { GeoColumn } from './column.js';
import type { GeoValue } from './value.js';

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
