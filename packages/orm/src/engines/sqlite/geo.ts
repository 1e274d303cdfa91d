import { sql } from 'kysely';
import type { GeoColumn } from '../../values/geo/column.js';
import type { SpatialSql, Sql } from '../sql/spatial.js';

function distance(a: Sql, b: Sql, { kind, srid }: GeoColumn): Sql | undefined {
  if (kind === 'geometry') return sql`ST_Distance(${a}, ${b})`;
  return srid === 4326 ? sql`ST_Distance(${a}, ${b}, 1)` : undefined;
}

/** The GIS operators on SpatiaLite. Columns hold well-known text, and computed shapes are binary. */
export const spatialite: SpatialSql = {
  shape: (stored, { srid }) =>
    sql`coalesce(GeomFromText(${stored}, ${sql.lit(srid)}), GeomFromWKB(${stored}, ${sql.lit(srid)}))`,
  literal: (value, { srid }) => sql`GeomFromText(${value.toString()}, ${sql.lit(srid)})`,
  // SpatiaLite's own AsText rounds to six decimals.
  asText: (stored) => sql`iif(typeof(${stored}) = 'blob', wkb_to_wkt(${stored}), ${stored})`,
  asGeoJson: (shape) => sql`AsGeoJSON(${shape}, 17)`,
  coordinate: (axis, shape) => sql`${sql.raw(`ST_${axis}`)}(${shape})`,
  // A null shape gives -1, which would count as true.
  relate: (relation, a, b) => sql`nullif(${sql.raw(`ST_${relation}`)}(${a}, ${b}), -1)`,
  distance,
  isNear(a, b, limit, column) {
    const apart = distance(a, b, column);
    return apart && sql`(${apart} <= ${limit})`;
  },
  simplify: (shape, tolerance, keepTopology) =>
    sql`AsBinary(${sql.raw(keepTopology ? 'SimplifyPreserveTopology' : 'Simplify')}(${shape}, ${tolerance}))`,
};
