import { sql } from 'kysely';
import type { SpatialSql } from '../../geo/spatial-sql.js';

/** The GIS operators that MySQL and MariaDB share, all of which work in the plane. */
export const mysqlSpatial: SpatialSql = {
  shape: (stored) => sql`ST_GeomFromText(${stored})`,
  literal: (value) => sql`ST_GeomFromText(${value.toString()})`,
  asText: (stored) => sql`${stored}`,
  asGeoJson: (shape) => sql`ST_AsGeoJSON(${shape})`,
  coordinate: (axis, shape) =>
    sql`if(ST_GeometryType(${shape}) = 'POINT', ${sql.raw(`ST_${axis}`)}(${shape}), null)`,
  relate: (relation, a, b) => sql`${sql.raw(`ST_${relation}`)}(${a}, ${b})`,
  distance: (a, b, { kind }) => (kind === 'geometry' ? sql`ST_Distance(${a}, ${b})` : undefined),
  isNear: (a, b, limit, { kind }) =>
    kind === 'geometry' ? sql`(ST_Distance(${a}, ${b}) <= ${limit})` : undefined,
  simplify: () => undefined,
};
