/** `[x, y]` or `[x, y, z]`; on the globe, x is the longitude. */
export type GeoPosition = readonly number[];

/** The kinds of shape, in the order of their well-known binary codes, from 1. */
export const geometryTypes = [
  'POINT',
  'LINESTRING',
  'POLYGON',
  'MULTIPOINT',
  'MULTILINESTRING',
  'MULTIPOLYGON',
  'GEOMETRYCOLLECTION',
] as const;

/** A kind of shape, as well-known text spells it. */
export type GeometryType = (typeof geometryTypes)[number];

/** A position, or lists of them nested as deeply as the kind of shape needs. */
export type Coordinates = GeoPosition | readonly Coordinates[];

/** A GeoJSON geometry. As input, `type` may be in any letter case. */
export interface GeoJsonGeometry {
  readonly type: string;
  readonly coordinates?: Coordinates;
  readonly geometries?: readonly GeoJsonGeometry[];
}

/** A checked shape. A collection has `members`, and every other kind has `coordinates`. */
export interface Shape {
  readonly type: GeometryType;
  readonly coordinates: Coordinates;
  readonly members: readonly Shape[];
  /** Undefined when the shape has no position. */
  readonly dimension: number | undefined;
}

/** How deeply collections may nest. */
export const deepestNesting = 16;

/** The kind of each part of a `MULTI` shape. */
export const partTypes: Partial<Record<GeometryType, GeometryType>> = {
  MULTIPOINT: 'POINT',
  MULTILINESTRING: 'LINESTRING',
  MULTIPOLYGON: 'POLYGON',
};

/** The kind that a name stands for, in any letter case; `line` is short for `linestring`. */
export function geometryTypeOf(name: unknown): GeometryType | undefined {
  const upper = typeof name === 'string' ? name.toUpperCase().replace(/LINE$/, 'LINESTRING') : '';
  return geometryTypes.find((type) => type === upper);
}

function list(value: unknown, least: number, problem: string): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new TypeError(problem);
  return Array.from(value);
}

function onlyDimension(dimensions: Set<number | undefined>): number | undefined {
  dimensions.delete(undefined);
  if (dimensions.size > 1) throw new TypeError('A shape cannot mix 2D and 3D positions');
  return [...dimensions][0];
}

/** Checks coordinates against their kind of shape, and keeps a frozen copy. */
export function makeShape(type: GeometryType, given: unknown): Shape {
  const dimensions = new Set<number>();

  function position(value: unknown): GeoPosition {
    const problem = 'A position must be two or three finite numbers';
    const numbers = list(value, 2, problem);
    if (numbers.length > 3 || !numbers.every(Number.isFinite)) throw new TypeError(problem);
    dimensions.add(numbers.length);
    // Text cannot tell -0 from 0.
    return Object.freeze(numbers.map((number) => (number as number) + 0));
  }

  function ring(value: unknown): Coordinates {
    const positions = list(value, 4, 'A ring needs at least four positions').map(position);
    if (String(positions[0]) !== String(positions.at(-1))) {
      throw new TypeError('A ring must end at the position where it starts');
    }
    return Object.freeze(positions);
  }

  function check(kind: GeometryType, value: unknown): Coordinates {
    const part = partTypes[kind];
    if (part) {
      const parts = list(value, 1, `A ${kind} needs a list of parts`);
      return Object.freeze(parts.map((item) => check(part, item)));
    }
    if (kind === 'POINT') return position(value);
    if (kind === 'POLYGON')
      return Object.freeze(list(value, 1, 'A polygon needs a ring').map(ring));
    return Object.freeze(list(value, 2, 'A line needs at least two positions').map(position));
  }

  const empty = Array.isArray(given) && given.length === 0;
  const coordinates = empty ? Object.freeze([]) : check(type, given);
  return { type, coordinates, members: [], dimension: onlyDimension(dimensions) };
}

function depthOf(shape: Shape): number {
  return shape.members.reduce((deepest, member) => Math.max(deepest, depthOf(member) + 1), 0);
}

/** Refuses a collection that lies deeper than the limit. */
export function checkNesting(depth: number): void {
  if (depth > deepestNesting)
    throw new TypeError(`Collections can nest at most ${deepestNesting} deep`);
}

/** A collection of these shapes. */
export function makeCollection(members: readonly Shape[]): Shape {
  const shape: Shape = {
    type: 'GEOMETRYCOLLECTION',
    coordinates: Object.freeze(members.map((member) => member.coordinates)),
    members,
    dimension: onlyDimension(new Set(members.map((member) => member.dimension))),
  };
  checkNesting(depthOf(shape));
  return shape;
}
