import { sql } from 'kysely';
import type { SpatialSql } from '../sql/spatial.js';

/** The GIS operators on PostGIS. Those it has only for geometry get a geography cast to one. */
export const postgis: SpatialSql = {
  shape: (stored) => sql`(${stored})`,
  literal: (value, { kind, srid }) => sql`${`SRID=${srid};${value}`}::${sql.raw(kind)}`,
  asText: (stored) => sql`ST_AsText(${stored})`,
  asGeoJson: (shape) => sql`ST_AsGeoJSON(${shape}::geometry, 17, 0)::jsonb`,
  coordinate: (axis, shape) =>
    sql`case when GeometryType(${shape}::geometry) = 'POINT' then ${sql.raw(`ST_${axis}`)}(${shape}::geometry) end`,
  relate: (relation, a, b) =>
    relation === 'Intersects'
      ? sql`ST_Intersects(${a}, ${b})`
      : sql`${sql.raw(`ST_${relation}`)}(${a}::geometry, ${b}::geometry)`,
  distance: (a, b) => sql`ST_Distance(${a}, ${b})`,
  isNear: (a, b, distance) => sql`ST_DWithin(${a}, ${b}, ${distance}::float8)`,
  simplify(shape, tolerance, keepTopology, { kind }) {
    const name = sql.raw(keepTopology ? 'ST_SimplifyPreserveTopology' : 'ST_Simplify');
    return sql`${name}(${shape}::geometry, ${tolerance}::float8)::${sql.raw(kind)}`;
  },
};
