import {
  checkNesting,
  type GeoJsonGeometry,
  type GeometryType,
  geometryTypeOf,
  makeCollection,
  makeShape,
  type Shape,
} from './shape.js';

const names: Record<GeometryType, string> = {
  POINT: 'Point',
  LINESTRING: 'LineString',
  POLYGON: 'Polygon',
  MULTIPOINT: 'MultiPoint',
  MULTILINESTRING: 'MultiLineString',
  MULTIPOLYGON: 'MultiPolygon',
  GEOMETRYCOLLECTION: 'GeometryCollection',
};

/** A polygon's rings, given as they are or as one bare ring, each closed if it was left open. */
export function closedRings(given: unknown): unknown {
  if (!Array.isArray(given)) return given;
  const rings: unknown[] = typeof given[0]?.[0] === 'number' ? [given] : given;
  return rings.map((ring) => {
    if (!Array.isArray(ring) || !Array.isArray(ring[0])) return ring;
    const last = ring.at(-1);
    const closed = ring[0].every((number, i) => number === last?.[i]);
    return closed ? ring : [...ring, ring[0]];
  });
}

/** Reads a GeoJSON geometry. */
export function fromGeoJson(input: unknown, depth = 0): Shape {
  checkNesting(depth);
  const { type: name, coordinates, geometries } = (input ?? {}) as Record<string, unknown>;
  const type = geometryTypeOf(name);
  if (!type) {
    throw new TypeError(
      `A shape must be well-known text, or an object whose type is one of ${Object.values(names).join(', ')}`,
    );
  }
  if (type === 'GEOMETRYCOLLECTION') {
    if (!Array.isArray(geometries)) throw new TypeError('A collection needs a list of geometries');
    return makeCollection(Array.from(geometries, (member) => fromGeoJson(member, depth + 1)));
  }
  if (type === 'MULTIPOLYGON' && Array.isArray(coordinates)) {
    return makeShape(type, coordinates.map(closedRings));
  }
  return makeShape(type, type === 'POLYGON' ? closedRings(coordinates) : coordinates);
}

/** Writes a GeoJSON geometry. */
export function toGeoJson(shape: Shape): GeoJsonGeometry {
  const type = names[shape.type];
  if (shape.type === 'GEOMETRYCOLLECTION')
    return { type, geometries: shape.members.map(toGeoJson) };
  return { type, coordinates: shape.coordinates };
}
