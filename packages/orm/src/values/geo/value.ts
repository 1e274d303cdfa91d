import { fromGeoJson, toGeoJson } from './geojson.js';
import {
  type Coordinates,
  type GeoJsonGeometry,
  type GeometryType,
  makeShape,
  partTypes,
  type Shape,
} from './shape.js';
import { formatWkt, parseWkt } from './wkt.js';

/** A shape as a value, as well-known text or as GeoJSON. */
export type GeoInput = GeoValue | string | GeoJsonGeometry;

const shapes = new WeakMap<GeoValue, Shape>();

/** Hands the constructor a shape that has been checked already. */
class Checked {
  readonly shape: Shape;

  constructor(shape: Shape) {
    this.shape = shape;
  }
}

/** Reads any spelling of a shape, or throws a `TypeError` that says what is wrong with it. */
export function shapeOf(input: unknown): Shape {
  if (input instanceof Checked) return input.shape;
  const known = shapes.get(input as GeoValue);
  if (known) return known;
  return typeof input === 'string' || input instanceof String
    ? parseWkt(String(input))
    : fromGeoJson(input);
}

/** The value of a shape. */
export function valueOfShape(shape: Shape): GeoValue {
  return new GeoValue(new Checked(shape) as unknown as GeoInput);
}

/** The value of a geometry or geography field: well-known text that knows its parts. */
export class GeoValue extends String {
  constructor(input: GeoInput) {
    const shape = shapeOf(input);
    super(formatWkt(shape));
    shapes.set(this, shape);
  }

  /** The kind of shape, such as `'POINT'`. */
  get geometry(): GeometryType {
    return shapeOf(this).type;
  }

  /** The numbers, nested as in GeoJSON. */
  get coordinates(): Coordinates {
    return shapeOf(this).coordinates;
  }

  /** The parts of a `MULTI` shape or a collection; empty for any other shape. */
  get groups(): GeoValue[] {
    const { type, coordinates, members } = shapeOf(this);
    const part = partTypes[type];
    return (part ? coordinates.map((item) => makeShape(part, item)) : members).map(valueOfShape);
  }

  toGeoJson(): GeoJsonGeometry {
    return toGeoJson(shapeOf(this));
  }

  toJSON(): string {
    return this.toString();
  }
}
