import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkGeo, decodeGeo, geoColumn } from './column.js';
import { anyShape } from './fixtures/shapes.js';
import { geo } from './helpers.js';

it('is well-known text that knows its parts', () => {
  const point = geo.point(44, 12.5);
  expect([`${point}`, point.geometry, point.coordinates, point.groups]).toEqual([
    'POINT(44 12.5)',
    'POINT',
    [44, 12.5],
    [],
  ]);
  expect(JSON.stringify({ point })).toBe('{"point":"POINT(44 12.5)"}');
  expect(point.startsWith('POINT')).toBe(true);
  expect(geo.multiPoint([1, 1], [2, 2]).groups.map(String)).toEqual(['POINT(1 1)', 'POINT(2 2)']);
  expect(() => point.coordinates.push(1)).toThrow(TypeError);
});

const triangle = [
  [0, 0],
  [4, 0],
  [4, 4],
];

it.each([
  [geo.point(1, 2, 3), 'POINT Z (1 2 3)'],
  [geo.line([0, 0], [1, 1]), 'LINESTRING(0 0,1 1)'],
  [geo.polygon(...triangle), 'POLYGON((0 0,4 0,4 4,0 0))'],
  [
    geo.polygon(triangle, [
      [2, 1],
      [3, 1],
      [3, 2],
      [2, 1],
    ]),
    'POLYGON((0 0,4 0,4 4,0 0),(2 1,3 1,3 2,2 1))',
  ],
  [geo.multiLine(triangle), 'MULTILINESTRING((0 0,4 0,4 4))'],
  [geo.multiPolygon(triangle), 'MULTIPOLYGON(((0 0,4 0,4 4,0 0)))'],
  [
    geo.collection('POINT(1 2)', geo.line([0, 0], [1, 1])),
    'GEOMETRYCOLLECTION(POINT(1 2),LINESTRING(0 0,1 1))',
  ],
  [geo.from('\ufeff point ( +1.50\t-.2E1 )\r\n'), 'POINT(1.5 -2)'],
  [geo.from('MultiPoint ((1 2), (3 4))'), 'MULTIPOINT(1 2,3 4)'],
  [geo.from('POINTZ(1 2 3)'), 'POINT Z (1 2 3)'],
  [geo.from('polygon empty'), 'POLYGON EMPTY'],
  [geo.from({ type: 'line', coordinates: triangle }), 'LINESTRING(0 0,4 0,4 4)'],
  [decodeGeo('0101000020E6100000000000000000F03F0000000000000040'), 'POINT(1 2)'],
  [decodeGeo(Buffer.from('00000000013FF00000000000004000000000000000', 'hex')), 'POINT(1 2)'],
])('spells shape %# as expected', (value, text) => {
  expect(String(value)).toBe(text);
});

it('reads back its own text and GeoJSON exactly', () => {
  const property = fc.property(fc.oneof(anyShape(2), anyShape(3)), (json) => {
    const value = geo.from(json);
    expect(geo.from(String(value)).toGeoJson()).toEqual(json);
    expect(String(geo.from(String(value).toLowerCase().replace(/[(),]/g, ' $& ')))).toBe(
      String(value),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

it('answers damaged text and arbitrary JSON with a shape or a reason', () => {
  const damaged = fc
    .tuple(anyShape(2), fc.nat(60), fc.constantFrom('', '(', ')', ',', ' ', 'e', '\0', '-'))
    .map(([json, at, text]) => geo.from(json).slice(0, at) + text + geo.from(json).slice(at + 1));
  const json = fc.record({
    type: fc.constantFrom('point', 'polygon', 'multipolygon', 'geometrycollection', '__proto__'),
    coordinates: fc.oneof(fc.jsonValue(), fc.array(fc.array(fc.jsonValue()))),
    geometries: fc.jsonValue(),
  });
  const property = fc.property(fc.oneof(damaged, json, fc.jsonValue()), (input) => {
    let text: string;
    try {
      text = String(geo.from(input));
    } catch (error) {
      expect(error.message).toMatch(/^(A |Not valid|Shapes with)/);
      return;
    }
    expect(String(geo.from(text))).toBe(text);
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});

it.each([
  ['POINT(1,5 2,5)', 'expected a number at character 8'],
  ['POINT(1 2) x', 'expected the end'],
  ['POINT(1e999 2)', 'finite numbers'],
  ['POINT M (1 2 3)', 'measures'],
  ['POINT Z (1 2)', 'three numbers'],
  ['LINESTRING(1 2)', 'at least two positions'],
  ['LINESTRING(1 2,1 2 3)', 'cannot mix'],
  ['POLYGON((0 0,1 0,1 1,0 1))', 'must end at the position where it starts'],
  ['GEOMETRYCOLLECTION('.repeat(100_000), 'at most 16 deep'],
  [`POINT(${'1'.repeat(1_000_000)}x`, 'expected a number'],
  [`POINT${' '.repeat(1_000_000)}x`, 'expected "("'],
  [{ type: 'point', coordinates: ['1', '2'] }, 'finite numbers'],
  [null, 'must be well-known text'],
])('refuses bad shape %#', (input, reason) => {
  expect(() => geo.from(input)).toThrow(reason);
});

it('checks a shape against its column', () => {
  const place = geoColumn('geography', { type: 'point' });
  expect(String(checkGeo(place, 'SRID=4326;POINT(180 -90)'))).toBe('POINT(180 -90)');
  expect(() => checkGeo(place, 'SRID=3857;POINT(1 2)')).toThrow('must have SRID 4326');
  expect(() => checkGeo(place, geo.point(12, 120))).toThrow('latitude from -90 to 90');
  expect(() => checkGeo(place, geo.point(1, 2, 3))).toThrow('must have 2 numbers');
  expect(() => checkGeo(place, geo.line([0, 0], [1, 1]))).toThrow(
    'must be a POINT, not a LINESTRING',
  );
  expect(() => geoColumn('geometry', { type: 'circle' })).toThrow('Unknown geometry type "circle"');
});

it('opens shapes stored by the first release', () => {
  const path = new URL('fixtures/frozen/stored-shapes.json', import.meta.url);
  for (const { stored, shape } of JSON.parse(readFileSync(path, 'utf8'))) {
    expect(decodeGeo(stored).toGeoJson()).toEqual(shape);
  }
});
