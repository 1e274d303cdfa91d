import { describeEngines, lacksSpatialite, needsSpatialite } from '@weppy/test-support';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Database, Field, FilterError, GeoValue, geo, Model } from '../index.js';
import { anyShape } from '../values/geo/fixtures/shapes.js';

const noSpatialite = await lacksSpatialite({ name: 'sqlite' });
const square = (from, to) => geo.polygon([from, from], [to, from], [to, to], [from, to]);

describeEngines('geo fields', (engine) => {
  class Plot extends Model({
    name: Field.string(),
    shape: Field.geometry({ optional: true }),
    mark: Field.geometry({ type: 'POINT', optional: true }),
  }) {}
  class City extends Model({ name: Field.string(), spot: Field.geography({ type: 'POINT' }) }) {}
  class Sample extends Model({
    flat: Field.geometry(),
    solid: Field.geometry({ dimension: 3, srid: 3857 }),
  }) {}
  let db: Database;

  const names = async (set) => (await set.select({ orderBy: 'name' })).map((row) => row.name);
  const compute = async (name, expression) => {
    const [row] = await Plot.where({ name }).select({
      columns: (p) => ({ value: expression(p.shape) }),
    });
    return row.value;
  };

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Plot, City, Sample] });
    await db.createTables();
    await Plot.insertMany([
      { name: 'around', shape: square(-5, 20), mark: geo.point(1, 1) },
      { name: 'beside', shape: square(10, 12), mark: geo.point(1, 1) },
      { name: 'crossing', shape: square(5, 15) },
      { name: 'dot', shape: geo.point(1.5, 0.1234567890123) },
      { name: 'dots', shape: geo.multiPoint([2, 2], [3, 3]) },
      { name: 'far', shape: geo.line([13, 0], [14, 0.01], [15, 0]) },
      { name: 'none', shape: null },
      { name: 'same', shape: 'POLYGON((10 10,0 10,0 0,10 0,10 10))' },
    ]);
    await City.insertMany([
      { name: 'origin', spot: geo.point(0, 0) },
      { name: 'east', spot: geo.point(1, 0) },
    ]);
  });
  afterAll(() => db.close());

  it('reads back every shape exactly', async () => {
    const property = fc.asyncProperty(anyShape(2), anyShape(3), async (flat, solid) => {
      const row = await Sample.get(await Sample.insert({ flat, solid }));
      expect([row.flat.toGeoJson(), row.solid.toGeoJson()]).toEqual([flat, solid]);
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('gives values with parts, text in JSON, and field errors for bad shapes', async () => {
    const { spot } = await City.get({ name: 'east' });
    expect(spot).toBeInstanceOf(GeoValue);
    expect([spot.geometry, spot.coordinates]).toEqual(['POINT', [1, 0]]);
    expect(JSON.parse(JSON.stringify(await City.get({ name: 'east' }))).spot).toBe('POINT(1 0)');
    for (const bad of ['POINT(1)', 'POINT(0 91)', square(0, 1)]) {
      expect(Object.keys((await City.create({ name: 'bad', spot: bad })).errors)).toEqual(['spot']);
    }
  });

  if (engine.name === 'sqlite' && noSpatialite) {
    it('says how to get SpatiaLite', async () => {
      await expect(compute('dot', (shape) => shape.stX())).rejects.toThrow('need SpatiaLite');
    });
    it('has the GIS operators', (test) => test.skip(needsSpatialite));
    return;
  }

  it.each([
    ['stContains', ['around', 'same']],
    ['stEquals', ['same']],
    ['stIntersects', ['around', 'beside', 'crossing', 'dot', 'dots', 'same']],
    ['stOverlaps', ['crossing']],
    ['stTouches', ['beside']],
    ['stWithin', ['dot', 'dots', 'same']],
  ])('%s and its filter', async (operator, expected) => {
    expect(await names(Plot.where((p) => p.shape[operator](square(0, 10))))).toEqual(expected);
    const key = `$geo.${operator.slice(2).toLowerCase()}`;
    const operand = { type: 'polygon', coordinates: square(0, 10).coordinates };
    expect(await names(Plot.where({ shape: { [key]: operand } }))).toEqual(expected);
  });

  it('negates a test without matching rows that have no shape', async () => {
    expect(
      await names(Plot.where({ $not: { shape: { '$geo.intersects': square(0, 10) } } })),
    ).toEqual(['far']);
  });

  it('compares two columns', async () => {
    expect(await names(Plot.where((p) => p.shape.stContains(p.mark)))).toEqual(['around']);
  });

  it('counts neither a border as inside nor crossing lines as overlapping', async () => {
    expect(await compute('same', (shape) => shape.stContains(geo.point(5, 0)))).toBe(false);
    expect(
      await compute('dot', (shape) => shape.stWithin(geo.polygon([1.5, 0], [2, 0], [1.5, 2]))),
    ).toBe(false);
    expect(await compute('far', (shape) => shape.stOverlaps(geo.line([13.5, -1], [13.5, 1])))).toBe(
      false,
    );
  });

  it('gives coordinates, text and GeoJSON', async () => {
    expect(await compute('dot', (shape) => shape.stX())).toBe(1.5);
    expect(await compute('dot', (shape) => shape.stY())).toBe(0.1234567890123);
    expect(await compute('same', (shape) => shape.stX())).toBeNull();
    expect(await compute('dot', (shape) => shape.stAsText())).toBe('POINT(1.5 0.1234567890123)');
    expect(await compute('none', (shape) => shape.stAsText())).toBeNull();
    expect(await compute('dots', (shape) => shape.stAsGeoJson())).toEqual(
      geo.multiPoint([2, 2], [3, 3]).toGeoJson(),
    );
    expect(await compute('dot', (shape) => shape.stWithin(square(0, 10)))).toBe(true);
  });

  it('applies the plane operators to geography', async () => {
    expect(await names(City.where((c) => c.spot.stWithin(square(-0.5, 0.5))))).toEqual(['origin']);
    expect(await names(City.where((c) => c.spot.stIntersects(square(-0.5, 0.5))))).toEqual([
      'origin',
    ]);
    expect(await names(City.where((c) => c.spot.stX().gt(0.5)))).toEqual(['east']);
  });

  it.each([
    { '$geo.within': { type: 'circle' } },
    { '$geo.dwithin': { geometry: 'POINT(0 0)', distance: -1 } },
  ])('refuses the filter %j', (shape) => {
    expect(() => Plot.where({ shape })).toThrow(FilterError);
  });

  if (engine.name === 'mysql') {
    it('names the operators that it lacks', async () => {
      await expect(compute('far', (shape) => shape.stSimplify(1))).rejects.toThrow(
        'stSimplify is not available on mysql',
      );
      const near = async () => City.where((c) => c.spot.stDWithin('POINT(0 0)', 1)).count();
      await expect(near).rejects.toThrow('stDWithin is not available on mysql');
    });
    return;
  }

  it.each(['stSimplify', 'stSimplifyPreserveTopology'])('%s gives a shape', async (operator) => {
    expect(String(await compute('far', (shape) => shape[operator](0.1)))).toBe(
      'LINESTRING(13 0,15 0)',
    );
    expect(await compute('far', (shape) => shape[operator](0.1).stAsText())).toBe(
      'LINESTRING(13 0,15 0)',
    );
    expect(await compute('far', (shape) => shape[operator](0.1).stDistance('POINT(14 1)'))).toBe(1);
  });

  it('measures in the plane', async () => {
    const point = geo.point(18, -4);
    expect(await compute('far', (shape) => shape.stDistance(point))).toBeCloseTo(5, 9);
    expect(await names(Plot.where((p) => p.shape.stDWithin(point, 5)))).toEqual(['around', 'far']);
    const filter = { shape: { '$geo.dwithin': { geometry: point, distance: 4.9 } } };
    expect(await names(Plot.where(filter))).toEqual(['around']);
  });

  it('measures geography in metres, also in a transaction', async () => {
    const degreeOfEquator = (2 * Math.PI * 6_378_137) / 360;
    const origin = geo.point(0, 0);
    expect(await City.all().max((c) => c.spot.stDistance(origin))).toBeCloseTo(degreeOfEquator, 2);
    const near = (metres) => names(City.where((c) => c.spot.stDWithin(origin, metres)));
    expect(await db.transaction(() => near(111_000))).toEqual(['origin']);
    expect(await near(112_000)).toEqual(['east', 'origin']);
  });
});
