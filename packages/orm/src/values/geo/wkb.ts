import {
  type Coordinates,
  checkNesting,
  geometryTypes,
  makeCollection,
  makeShape,
  partTypes,
  type Shape,
} from './shape.js';

// PostGIS marks these with high bits; the ISO form adds 1000 (Z), 2000 (M) or 3000 to the code.
const hasZ = 0x8000_0000;
const hasM = 0x4000_0000;
const hasSrid = 0x2000_0000;

/** Reads well-known binary, in its ISO form or in PostGIS's extended one. */
export function parseWkb(bytes: Uint8Array): Shape {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let little = true;

  function advance(size: number): number {
    if (at + size > bytes.length) throw new TypeError('The stored shape is cut short');
    at += size;
    return at - size;
  }

  const integer = (): number => view.getUint32(advance(4), little);

  function repeat<T>(count: number, item: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(item());
    return items;
  }

  function shape(depth: number): Shape {
    checkNesting(depth - 1);
    little = view.getUint8(advance(1)) === 1;
    const header = integer();
    const code = header & 0xffff;
    const type = geometryTypes[(code % 1000) - 1];
    if (!type) throw new TypeError('The stored shape is of a kind that is not supported');
    if (header & hasM || code >= 2000)
      throw new TypeError('Shapes with measures (M) are not supported');
    if (header & hasSrid) integer();
    const size = header & hasZ || code >= 1000 ? 3 : 2;
    const position = (): number[] => repeat(size, () => view.getFloat64(advance(8), little));
    const line = (): Coordinates => repeat(integer(), position);
    if (type === 'POINT') {
      const point = position();
      return makeShape(type, point.every(Number.isNaN) ? [] : point);
    }
    if (type === 'LINESTRING') return makeShape(type, line());
    if (type === 'POLYGON') return makeShape(type, repeat(integer(), line));
    const members = repeat(integer(), () => shape(depth + 1));
    if (!partTypes[type]) return makeCollection(members);
    const parts = members.map((member) => member.coordinates);
    return makeShape(
      type,
      parts.filter((part) => part.length > 0),
    );
  }

  return shape(0);
}
