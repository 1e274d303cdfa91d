import {
  type Coordinates,
  checkNesting,
  type GeoPosition,
  geometryTypeOf,
  makeCollection,
  makeShape,
  type Shape,
} from './shape.js';

const word = /\s*([a-z]{1,24})/iy;
const number = /\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?=[\s,)])/iy;
const opening = /\s*(\()/y;
const closing = /\s*(\))/y;
const comma = /\s*(,)/y;
const empty = /\s*(empty)\b/iy;
const end = /\s*()$/y;
const listDepths = { POINT: 1, LINESTRING: 1, POLYGON: 2, MULTILINESTRING: 2, MULTIPOLYGON: 3 };

class WktReader {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): Shape {
    const shape = this.#shape(0);
    this.#expect(end, 'the end');
    return shape;
  }

  #shape(depth: number): Shape {
    checkNesting(depth);
    const start = this.#at;
    const [, name, attached] = /^(.*?)(ZM|Z|M)?$/.exec(this.#take(word)?.toUpperCase() ?? '') ?? [];
    const type = geometryTypeOf(name);
    if (!type) this.#fail('a shape such as POINT(1 2)', start);
    const marker = attached ?? this.#take(/\s*(zm|z|m)\b/iy)?.toUpperCase();
    if (marker?.includes('M')) throw new TypeError('Shapes with measures (M) are not supported');
    const isEmpty = this.#take(empty) !== undefined;
    let shape: Shape;
    if (type === 'GEOMETRYCOLLECTION') {
      shape = makeCollection(isEmpty ? [] : this.#list(() => this.#shape(depth + 1)));
    } else if (isEmpty) {
      shape = makeShape(type, []);
    } else if (type === 'MULTIPOINT') {
      shape = makeShape(
        type,
        this.#list(() => this.#point(this.#take(opening) !== undefined)),
      );
    } else if (type === 'POINT') {
      this.#expect(opening, '"("');
      shape = makeShape(type, this.#point(true));
    } else {
      shape = makeShape(type, this.#nested(listDepths[type]));
    }
    if (marker && shape.dimension === 2)
      throw new TypeError('A Z shape needs three numbers a position');
    return shape;
  }

  #nested(depth: number): Coordinates {
    return depth === 0 ? this.#point(false) : this.#list(() => this.#nested(depth - 1));
  }

  #list<T>(item: () => T): T[] {
    this.#expect(opening, '"("');
    const items = [item()];
    while (this.#take(comma)) items.push(item());
    this.#expect(closing, '"," or ")"');
    return items;
  }

  #point(inBrackets: boolean): GeoPosition {
    const texts = [this.#expect(number, 'a number'), this.#expect(number, 'a number')];
    const z = this.#take(number);
    if (z !== undefined) texts.push(z);
    if (inBrackets) this.#expect(closing, '")"');
    return texts.map(Number);
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match?.[1];
  }

  #expect(pattern: RegExp, wanted: string): string {
    return this.#take(pattern) ?? this.#fail(wanted, this.#at);
  }

  #fail(wanted: string, at: number): never {
    throw new TypeError(`Not valid well-known text: expected ${wanted} at character ${at + 1}`);
  }
}

/** Reads well-known text, in any letter case and spacing. */
export function parseWkt(text: string): Shape {
  return new WktReader(text).whole();
}

function formatCoordinates(coordinates: Coordinates): string {
  if (typeof coordinates[0] === 'number') return coordinates.join(' ');
  return `(${(coordinates as Coordinates[]).map(formatCoordinates).join(',')})`;
}

/** Writes well-known text that every engine reads, with each number exact. */
export function formatWkt({ type, coordinates, members, dimension }: Shape): string {
  if (coordinates.length === 0) return `${type} EMPTY`;
  const head = dimension === 3 ? `${type} Z ` : type;
  if (type === 'GEOMETRYCOLLECTION') return `${head}(${members.map(formatWkt).join(',')})`;
  return head + formatCoordinates(type === 'POINT' ? [coordinates] : coordinates);
}
