import { sql } from 'kysely';
import type { Relation, SpatialSql, Sql } from '../sql/spatial.js';

/** Cases in which MariaDB reports a relation that the standard denies. */
const mistakenFor: Partial<Record<Relation, string[]>> = {
  Contains: ['Touches'],
  Within: ['Touches'],
  Overlaps: ['Touches', 'Crosses'],
};

/** The GIS operators that MySQL and MariaDB share, all of which work in the plane. */
export const mysqlSpatial: SpatialSql = {
  shape: (stored) => sql`ST_GeomFromText(${stored})`,
  literal: (value) => sql`ST_GeomFromText(${value.toString()})`,
  asText: (stored) => sql`${stored}`,
  asGeoJson: (shape) => sql`ST_AsGeoJSON(${shape})`,
  coordinate: (axis, shape) =>
    sql`if(ST_GeometryType(${shape}) = 'POINT', ${sql.raw(`ST_${axis}`)}(${shape}), null)`,
  relate(relation, a, b) {
    const test = (name: string): Sql => sql`${sql.raw(`ST_${name}`)}(${a}, ${b})`;
    const unless = (mistakenFor[relation] ?? []).map((name) => sql`${test(name)} is not true`);
    return sql`(${sql.join([test(relation), ...unless], sql` and `)})`;
  },
  // MariaDB's ST_Distance can miss a polygon's nearest side.
  distance: () => undefined,
  isNear: () => undefined,
  simplify: () => undefined,
};
