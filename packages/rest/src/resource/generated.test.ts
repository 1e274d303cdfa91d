import { belongsTo, Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  asFilter,
  condition,
  domains,
  evaluate,
  trickyKey,
  trickyObject,
  trickyScalar,
  validFilter,
} from '../fixtures/filter-model.js';
import { serve, useDatabase, where } from '../fixtures/harness.js';
import { RestApi, readOnlyAuthentication, restModule } from '../index.js';

const settings = { seed: 20, numRuns: 120 };

const lookupNames = { $nin: 'not_in', $exists: 'is_null', $icontains: 'contains' };

/** A condition as a query parameter, or nothing where that language cannot say it. */
function asParameter([field, operator, operand], { negated, related }) {
  const texts = [operator === '$exists' ? !operand : operand].flat().map((it) => `${it ?? 'none'}`);
  if (operator === '$contains' || (Array.isArray(operand) && texts.includes(''))) return undefined;
  const lookup = lookupNames[operator] ?? operator.slice(1);
  return [`${negated ? '-' : ''}${related ? 'box__' : ''}${field}__${lookup}`, texts.join()];
}

describeEngines('generated requests', (engine) => {
  const optional = { optional: true };
  const Values = Model({
    size: Field.int(optional),
    word: Field.string(optional),
    flag: Field.bool(optional),
    day: Field.date(optional),
  });
  class Box extends Model(Values, {}) {}
  class Item extends Model(Values, { box: belongsTo(() => Box, optional) }) {}
  class Thing extends Model(Values, {
    box: belongsTo(() => Box, optional),
    secret: Field.password(optional),
    data: Field.json(optional),
    at: Field.datetime(optional),
    price: Field.decimal({ precision: 8, scale: 2, ...optional }),
    big: Field.bigint(optional),
    tags: Field.list(Field.string(), optional),
  }) {}

  const entries = Object.entries(domains).map(([name, list]) => [
    name,
    fc.option(fc.constantFrom(...list)),
  ]);
  const draw = (count) =>
    fc
      .sample(fc.record(Object.fromEntries(entries)), { seed: count, numRuns: count })
      .map((row, i) => ({ ...row, id: i + 1 }));
  const boxes = draw(6);
  const items = draw(40).map((row, i) => ({ ...row, box: boxes[i % 7] ?? null }));
  const seed = async () => {
    await Box.insertMany(boxes);
    await Item.insertMany(items.map((item) => ({ ...item, box: item.box?.id ?? null })));
    await Thing.insert({ size: 1, word: 'a', price: '1.00', tags: ['a'], data: {}, box: 1 });
  };
  const handle = useDatabase(engine, { Box, Item, Thing }, { seed, once: true });
  const open = () =>
    serve((app) => {
      const own = Object.keys(domains);
      const paths = [...own, ...own.map((name) => `box.${name}`)];
      const more = ['id', 'data', 'at', 'price', 'big', 'tags'];
      restModule(app, Item, {
        queryAllowedFields: paths,
        defaultPageSize: 50,
        filterLimits: { maxJoins: 20 },
      });
      restModule(app, Thing, {
        queryAllowedFields: [...paths, ...more],
        allowedSorts: own,
        allowedIncludes: ['box'],
      });
      const api = new RestApi(app, {
        defaultAuth: readOnlyAuthentication({ protectedMethods: [] }),
      });
      for (const model of [Box, Item, Thing]) api.register(model, { paginateBy: 50 });
    }, handle);
  const matching = (filter) =>
    items.filter((item) => evaluate(filter, item) === true).map((item) => item.id);
  const idsOf = (rows) => rows?.map((row) => row.id);

  function expectAnswered(client, response, statuses) {
    expect(client.faults).toEqual([]);
    expect(statuses, response.text).toContain(response.status);
    expect(response.text).not.toContain('argon2');
    if (response.status >= 400) expect(Object.values(response.json().errors)[0]).toMatch(/\w/);
  }

  it('finds with where what a plain evaluation finds', async () => {
    const client = open();
    const property = fc.asyncProperty(validFilter, async (filter) => {
      const response = await client.get('/items', where(filter));
      expect(idsOf(response.json().data), response.text).toEqual(matching(filter));
      expect(response.json().meta.total_objects).toBe(matching(filter).length);
    });
    await fc.assert(property, settings);
  });

  it('finds with parameters what a plain evaluation finds', async () => {
    const client = open();
    const term = fc
      .tuple(condition, fc.record({ negated: fc.boolean(), related: fc.boolean() }))
      .filter((parts) => asParameter(...parts) !== undefined);
    const terms = fc.uniqueArray(term, {
      maxLength: 3,
      selector: (parts) => asParameter(...parts)[0],
    });
    const property = fc.asyncProperty(terms, async (list) => {
      const $and = list.map(([one, { negated, related }]) => {
        const filter = related ? { box: asFilter(one) } : asFilter(one);
        return negated ? { $not: filter } : filter;
      });
      const query = new URLSearchParams(list.map((parts) => asParameter(...parts)));
      const response = await client.get(`/api/item/?${query}`);
      expect(idsOf(response.json().objects), response.text).toEqual(matching({ $and }));
    });
    await fc.assert(property, settings);
  });

  it('answers any query with rows or with a cause', async () => {
    const client = open();
    const field = fc.constantFrom(...Thing.meta.fields.map((it) => it.name));
    const lookup = fc.constantFrom(
      ...'eq ne lt in between is is_null like ilike contains endswith size'.split(' '),
    );
    const special = fc.constantFrom(
      'page',
      'page_size',
      'limit',
      'ordering',
      'sort_by',
      'include',
      'cursor',
      'where',
    );
    const name = fc.oneof(
      special,
      trickyKey,
      fc.tuple(field, lookup).map((parts) => parts.join('__')),
    );
    const operation = fc.tuple(
      field,
      trickyKey,
      fc.oneof(trickyScalar, fc.array(trickyScalar, { maxLength: 2 })),
    );
    const filter = fc.oneof(trickyObject, operation.map(asFilter));
    const property = fc.asyncProperty(filter, name, trickyScalar, async (json, param, value) => {
      const query = new URLSearchParams([[param, `${value}`]]);
      expectAnswered(client, await client.get('/things', where(json)), [200, 400]);
      expectAnswered(client, await client.get(`/things?${query}`), [200, 400]);
      expectAnswered(client, await client.get(`/api/thing/?${query}`), [200, 400]);
    });
    await fc.assert(property, settings);
  });

  it('stores any body as it answers, or names a cause', async () => {
    const client = open();
    const paths = fc.constantFrom(
      'POST /things',
      'PATCH /things/1',
      'POST /api/thing/',
      'PUT /api/thing/1/',
    );
    const property = fc.asyncProperty(
      paths,
      trickyObject,
      fc.boolean(),
      async (request, json, asForm) => {
        const [method, path] = request.split(' ');
        const form = new URLSearchParams(
          Object.entries(json).map(([key, value]) => [
            key,
            typeof value === 'string' ? value : JSON.stringify(value),
          ]),
        );
        const response = await client.request(method, path, asForm ? { form } : { json });
        expectAnswered(client, response, [200, 201, 400, 422]);
        if (response.status >= 400) return;
        const { id } = response.json();
        const read = await client.get(
          path.startsWith('/api') ? `/api/thing/${id}/` : `/things/${id}`,
        );
        expect(read.json()).toEqual(response.json());
        expect(read.headers.get('etag')).toBe(response.headers.get('etag'));
      },
    );
    await fc.assert(property, settings);
  });
});
