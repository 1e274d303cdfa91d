import { type GeoPosition, makeCollection } from './shape.js';
import { type GeoInput, GeoValue, shapeOf, valueOfShape } from './value.js';

type Positions = readonly GeoPosition[];

/**
 * Makes the values of geometry and geography fields.
 * @example
 * ```ts
 * const oslo = geo.point(10.75, 59.91);
 * ```
 */
export const geo = {
  /** On the globe, `x` is the longitude and `y` the latitude. */
  point(x: number, y: number, z?: number): GeoValue {
    return new GeoValue({ type: 'Point', coordinates: z === undefined ? [x, y] : [x, y, z] });
  },
  line(...positions: Positions): GeoValue {
    return new GeoValue({ type: 'LineString', coordinates: positions });
  },
  /** Takes the corners, or a list of corners for the outline and one for each hole. */
  polygon(...corners: Positions | readonly Positions[]): GeoValue {
    return new GeoValue({ type: 'Polygon', coordinates: corners });
  },
  multiPoint(...positions: Positions): GeoValue {
    return new GeoValue({ type: 'MultiPoint', coordinates: positions });
  },
  multiLine(...lines: readonly Positions[]): GeoValue {
    return new GeoValue({ type: 'MultiLineString', coordinates: lines });
  },
  multiPolygon(...polygons: readonly (Positions | readonly Positions[])[]): GeoValue {
    return new GeoValue({ type: 'MultiPolygon', coordinates: polygons });
  },
  collection(...members: readonly GeoInput[]): GeoValue {
    return valueOfShape(makeCollection(members.map(shapeOf)));
  },
  /** Reads well-known text or GeoJSON. */
  from(input: GeoInput): GeoValue {
    return new GeoValue(input);
  },
};
