import { cors } from '@weppy/app';
import { Field, geo, Model } from '@weppy/orm';
import { describeEngines, lacksSpatialite, needsSpatialite } from '@weppy/test-support';
import { describe, expect, it } from 'vitest';
import { answers, serve, useDatabase, where } from '../fixtures/harness.js';
import { listMeta, taskJson, taskModels } from '../fixtures/tasks.js';
import { restModule } from '../index.js';

const everything = ['index', 'read', 'create', 'update', 'delete', 'group', 'stats', 'sample'];
const notFound = { errors: { id: 'record not found' } };

describeEngines('restModule', (engine) => {
  const { Task, TaskTag } = taskModels();
  const handle = useDatabase(engine, { Task, TaskTag });
  const open = (options = {}) =>
    serve(
      (app) =>
        restModule(app, Task, {
          enabledMethods: everything,
          allowedSorts: ['id', 'title', 'priority'],
          queryAllowedFields: ['id', 'title', 'is_completed', 'priority', 'created_at'],
          groupingAllowedFields: ['is_completed', 'priority', 'created_at'],
          statsAllowedFields: ['spent_time', 'created_at'],
          ...options,
        }),
      handle,
    );
  const fill = (count, make = () => ({})) =>
    Task.insertMany(
      Array.from({ length: count }, (_, i) => ({ id: i + 1, title: `t${i + 1}`, ...make(i + 1) })),
    );
  const ids = async (request) => {
    const response = await request;
    expect(response.status, response.text).toBe(200);
    return response.json().data.map((row) => row.id);
  };

  describe('the five routes', () => {
    it('creates, reads, lists, updates and deletes', async () => {
      const client = open();
      const created = await client.post('/tasks', { json: { title: 'Write' } });
      const { id } = created.json();
      await answers(created, 201, taskJson(id, 'Write'));
      await answers(client.get(`/tasks/${id}`), 200, taskJson(id, 'Write'));
      await answers(client.get('/tasks'), 200, {
        data: [taskJson(id, 'Write')],
        meta: listMeta(1),
      });
      const done = taskJson(id, 'Write', { is_completed: true });
      await answers(client.put(`/tasks/${id}`, { json: { is_completed: true } }), 200, done);
      await answers(client.patch(`/tasks/${id}`, { json: { title: 'Read' } }), 200, {
        ...done,
        title: 'Read',
      });
      await answers(client.delete(`/tasks/${id}`), 200, {});
      expect(await Task.all().count()).toBe(0);
    });

    it('answers 200 to an update that changes nothing', async () => {
      await fill(1);
      for (const json of [{}, { title: 't1' }, taskJson(1, 't1')]) {
        await answers(open().put('/tasks/1', { json }), 200, taskJson(1, 't1'));
      }
    });

    it('gives 404 for a missing row before it looks at the body', async () => {
      const client = open();
      for (const id of [7, -1, 99999999999]) {
        for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
          const options = method === 'GET' ? {} : { body: '{' };
          await answers(client.request(method, `/tasks/${id}`, options), 404, notFound);
        }
      }
      expect((await client.get('/tasks/abc')).status).toBe(404);
    });

    it('names each invalid field in a 422, and stores nothing', async () => {
      await fill(1);
      const json = { title: '', spent_time: 'long', priority: 2 ** 40 };
      for (const request of [open().post('/tasks', { json }), open().put('/tasks/1', { json })]) {
        const response = await request;
        expect(response.status).toBe(422);
        expect(response.json().errors).toEqual({
          title: 'Cannot be empty',
          spent_time: 'Enter a whole number',
          priority: expect.stringContaining('Enter a value from'),
        });
      }
      expect((await Task.all().select()).column('title')).toEqual(['t1']);
    });

    it('drops unknown and read-only keys', async () => {
      await fill(1);
      const json = {
        id: 9,
        title: 'New',
        created_at: '1999-01-01',
        is_deleted: true,
        constructor: 1,
      };
      await answers(open().put('/tasks/1', { json }), 200, taskJson(1, 'New'));
      expect((await Task.get(1)).is_deleted).toBe(false);
    });

    it('reads forms, and JSON under any content type', async () => {
      await fill(1, () => ({ priority: 3 }));
      const client = open();
      const form = { title: 'Form', is_completed: 'on', spent_time: '5', priority: '' };
      const expected = taskJson(1, 'Form', { is_completed: true, spent_time: 5 });
      await answers(client.put('/tasks/1', { form }), 200, expected);
      for (const type of ['text/plain', 'application/x-www-form-urlencoded']) {
        const options = {
          body: JSON.stringify({ title: type }),
          headers: { 'content-type': type },
        };
        await answers(client.put('/tasks/1', options), 200, { ...expected, title: type });
      }
      const twice = { errors: { title: 'It was sent more than once.' } };
      await answers(client.put('/tasks/1', { form: { title: ['a', 'b'] } }), 400, twice);
    });

    it('refuses a malformed or an oversized body, naming the cause', async () => {
      const client = open();
      const headers = { 'content-type': 'application/json' };
      for (const [body, status, cause] of [
        ['{"title":', 400, 'not valid JSON'],
        ['', 400, 'empty'],
        ['[1]', 400, 'JSON object'],
        ['null', 400, 'JSON object'],
        ['{"__proto__":{}}', 400, '__proto__'],
        [JSON.stringify({ title: 'x'.repeat(2 ** 21) }), 413, 'limit'],
      ]) {
        const errors = { request: expect.stringContaining(cause) };
        await answers(client.post('/tasks', { body, headers }), status, { errors });
      }
    });

    it('keeps text that looks like a date as text', async () => {
      const title = '2020-01-31T15:23:00Z';
      expect((await open().post('/tasks', { json: { title } })).json().title).toBe(title);
    });
  });

  describe('lists', () => {
    it('pages, and falls back for a bad page or size', async () => {
      await fill(45);
      const client = open();
      for (const [query, first, length, more] of [
        ['', 1, 20, true],
        ['page=2', 21, 20, true],
        ['page=3', 41, 5, false],
        ['page=3&page_size=15', 31, 15, false],
        ['page=4', undefined, 0, false],
        [`page=${'9'.repeat(400)}`, undefined, 0, false],
        ['page_size=25', 1, 25, true],
        ...['9', '26', 'ten', '-1', '1e1'].map((size) => [`page_size=${size}`, 1, 20, true]),
        ...['0', '-2', 'x', '1.5'].map((page) => [`page=${page}`, 1, 20, true]),
      ]) {
        const { data, meta } = (await client.get(`/tasks?${query}`)).json();
        expect([data[0]?.id, data.length, meta], query).toEqual([
          first,
          length,
          listMeta(45, more),
        ]);
      }
    });

    it('sorts, and gives rows that share the sorted value exactly once', async () => {
      await fill(45, (id) => ({ priority: id % 2 }));
      const client = open();
      expect((await ids(client.get('/tasks?sort_by=-id'))).slice(0, 2)).toEqual([45, 44]);
      expect((await ids(client.get('/tasks?sort_by=priority,-id'))).slice(0, 2)).toEqual([44, 42]);
      const pages = [1, 2, 3].map((page) =>
        ids(client.get(`/tasks?sort_by=-priority&page=${page}`)),
      );
      const all = Array.from({ length: 45 }, (_, i) => i + 1);
      const expected = [...all.filter((id) => id % 2), ...all.filter((id) => id % 2 === 0)];
      expect((await Promise.all(pages)).flat()).toEqual(expected);
      expect((await ids(open({ defaultSort: '-id' }).get('/tasks')))[0]).toBe(45);
      await answers(client.get('/tasks?sort_by=spent_time'), 400, {
        errors: { sort_by: 'Cannot sort by "spent_time". Choose from: id, title, priority.' },
      });
    });

    it('applies every operator', async () => {
      await Task.insertMany([
        { id: 1, title: 'Apple pie', priority: 1, is_completed: true },
        { id: 2, title: 'apple 100%', priority: 5 },
        { id: 3, title: '____', priority: 7, created_at: new Date('2021-01-01T00:00:00Z') },
        { id: 4, title: 'Pear' },
      ]);
      const client = open();
      for (const [filter, expected] of [
        [{}, [1, 2, 3, 4]],
        [{ is_completed: false }, [2, 3, 4]],
        [{ is_completed: false, priority: { $gte: 5 } }, [2, 3]],
        [{ $and: [{ priority: { $gt: 1 } }, { priority: { $lt: 7 } }] }, [2]],
        [{ $or: [{ id: 1 }, { title: 'Pear' }] }, [1, 4]],
        [{ $or: [] }, []],
        [{ $not: { is_completed: true } }, [2, 3, 4]],
        [{ priority: { $not: { $lt: 6 } } }, [3]],
        [{ priority: { $eq: 5 } }, [2]],
        [{ priority: null }, [4]],
        [{ priority: { $ne: 5 } }, [1, 3]],
        [{ priority: { $in: [1, 7] } }, [1, 3]],
        [{ priority: { $in: [] } }, []],
        [{ priority: { $nin: [1, 7] } }, [2]],
        [{ priority: { $le: 5 } }, [1, 2]],
        [{ priority: { $lte: 5, $ge: 5 } }, [2]],
        [{ priority: { $lt: 2 ** 40 } }, [1, 2, 3]],
        [{ priority: { $exists: false } }, [4]],
        [{ created_at: { $gt: '2020-06-01T00:00:00+02:00' } }, [3]],
        [{ title: { $like: 'Apple%' } }, [1]],
        [{ title: { $ilike: 'APPLE%' } }, [1, 2]],
        [{ title: { $contains: 'pple p' } }, [1]],
        [{ title: { $icontains: 'PEAR' } }, [4]],
        [{ title: { $regex: '.' } }, []],
        [{ title: { $iregex: 'PIE' } }, [1]],
        [{ title: { $contains: '____' } }, [3]],
        [{ title: { $contains: '100%' } }, [2]],
      ]) {
        expect(await ids(client.get('/tasks', where(filter))), JSON.stringify(filter)).toEqual(
          expected,
        );
      }
    });

    it('refuses a bad filter whole, naming the cause', async () => {
      await fill(2);
      const client = open();
      const deep = Array.from({ length: 9 }).reduce((inner) => ({ $not: inner }), { id: 1 });
      for (const [filter, message] of [
        [[1], 'invalid value'],
        [{ id: { $in: 1 } }, 'Invalid $in condition: 1'],
        [{ $or: { id: true } }, "Invalid $or condition: {'id': True}"],
        [{ id: 1, title: { $near: 1 } }, 'Unknown operator $near on title'],
        [{ $or: [{ id: 1 }, { spent_time: 0 }] }, 'Cannot filter on spent_time'],
        [{ is_deleted: false }, 'Cannot filter on is_deleted'],
        [{ nothing: 1 }, 'Cannot filter on nothing'],
        [{ tags: { name: 'a' } }, 'Cannot filter on tags'],
        [{ priority: 'high' }, 'Invalid $eq condition on priority: Enter a whole number'],
        [{ title: { $matches: '(a+)+$' } }, 'Unknown operator $matches on title'],
        [deep, 'The filter has more than 8 levels'],
        [{ $or: Array(101).fill({ id: 1 }) }, 'The filter has more than 100 conditions'],
        [{ id: { $in: Array(1001).fill(1) } }, 'The filter has more than 1000 values'],
      ]) {
        await answers(client.get('/tasks', where(filter)), 400, { errors: { where: message } });
      }
      await answers(client.get('/tasks?where={'), 400, { errors: { where: 'invalid value' } });
      expect((await client.get('/tasks?where={}&where={"id":1}')).status).toBe(400);
      expect((await open({ queryAllowedFields: [] }).get('/tasks?where={"id":1}')).status).toBe(
        400,
      );
      const regexp = open({ filterLimits: { regexp: true } });
      expect(await ids(regexp.get('/tasks', where({ title: { $matches: '^t[2-9]$' } })))).toEqual([
        2,
      ]);
    });

    it('groups by ascending count, and counts the rows', async () => {
      await fill(11, (id) => ({ is_completed: id === 4, priority: id < 3 ? 1 : null }));
      const client = open();
      const data = [
        { value: true, count: 1 },
        { value: false, count: 10 },
      ];
      const meta = listMeta(11);
      await answers(client.get('/tasks/group/is_completed'), 200, { data, meta });
      await answers(client.get('/tasks/group/is_completed?sort_by=-count'), 200, {
        data: data.toReversed(),
        meta,
      });
      await answers(
        client.get('/tasks/group/priority?sort_by=value', where({ id: { $lt: 4 } })),
        200,
        {
          data: [
            { value: null, count: 1 },
            { value: 1, count: 2 },
          ],
          meta: listMeta(3),
        },
      );
      const instants = [{ value: '2020-01-31T15:23:00.000Z', count: 11 }];
      await answers(client.get('/tasks/group/created_at'), 200, { data: instants, meta });
      await answers(client.get('/tasks/group/title'), 404, notFound);
    });

    it('gives statistics', async () => {
      const client = open();
      const none = { spent_time: { min: null, max: null, avg: null } };
      await answers(client.get('/tasks/stats?fields=spent_time'), 200, none);
      await fill(131, (id) => ({ spent_time: id === 1 ? 3600 : 0 }));
      const spent_time = { min: 0, max: 3600, avg: 27 };
      await answers(client.get('/tasks/stats?fields=spent_time'), 200, { spent_time });
      const instant = '2020-01-31T15:23:00.000Z';
      await answers(
        client.get('/tasks/stats', where({ id: 1 }, { fields: 'spent_time,created_at' })),
        200,
        {
          spent_time: { min: 3600, max: 3600, avg: 3600 },
          created_at: { min: instant, max: instant, avg: null },
        },
      );
      for (const query of ['', 'fields=priority']) {
        await answers(client.get(`/tasks/stats?${query}`), 400, {
          errors: { fields: 'invalid value' },
        });
      }
      await answers(client.get('/tasks/stats?fields=spent_time,priority'), 400, {
        errors: { fields: 'There are no statistics for "priority".' },
      });
    });

    it('samples within the filter, whatever the sort', async () => {
      await fill(60);
      const request = () =>
        open().get('/tasks/sample', where({ id: { $gt: 10 } }, { sort_by: 'x' }));
      expect((await request()).json().meta).toEqual(listMeta(20));
      const [one, other] = [await ids(request()), await ids(request())];
      expect(new Set(one.filter((id) => id > 10)).size).toBe(20);
      expect(one).not.toEqual(other);
    });
  });

  it('treats a row outside the set as missing on every route', async () => {
    await fill(2, (id) => ({ is_deleted: id === 2, spent_time: id }));
    const client = open({ dbset: async () => Task.where({ is_deleted: false }) });
    for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
      const options =
        method === 'GET' ? {} : { json: { title: 'x' }, headers: { 'if-match': '"a"' } };
      await answers(client.request(method, '/tasks/2', options), 404, notFound);
    }
    expect((await client.head('/tasks/2')).status).toBe(404);
    for (const path of [
      '/tasks',
      '/tasks/sample',
      '/tasks?cursor=',
      '/tasks?where={"$or":[{"id":2},{}]}',
    ]) {
      expect(await ids(client.get(path))).toEqual([1]);
    }
    expect((await client.get('/tasks/group/is_completed')).json().meta.total_objects).toBe(1);
    expect((await client.get('/tasks/stats?fields=spent_time')).json().spent_time.max).toBe(1);
    expect((await Task.get(2)).title).toBe('t2');
  });

  it('counts a row once in a set with joins', async () => {
    await fill(2, (id) => ({ spent_time: id * 10 }));
    await TaskTag.insertMany([1, 1, 1, 2].map((task) => ({ task, name: 'a' })));
    const client = open({ dbset: () => Task.all().leftJoin('tags') });
    expect(await ids(client.get('/tasks'))).toEqual([1, 2]);
    expect((await client.get('/tasks/group/is_completed')).json().meta.total_objects).toBe(2);
    expect((await client.get('/tasks/stats?fields=spent_time')).json().spent_time.avg).toBe(15);
    expect((await client.put('/tasks/1', { json: { title: 'x' } })).status).toBe(200);
  });

  it('serves other origins under the cors pipe', async () => {
    await fill(1);
    const origin = 'https://app.example';
    const client = open({ pipeline: [cors({ origins: [origin], expose: ['ETag'] })] });
    const asking = {
      origin,
      'access-control-request-method': 'PATCH',
      'access-control-request-headers': 'if-match',
    };
    const preflight = await client.request('OPTIONS', '/tasks/1', { headers: asking });
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
      204,
      'if-match',
    ]);
    for (const [title, status] of [
      ['x', 200],
      ['', 422],
    ]) {
      const response = await client.patch('/tasks/1', { json: { title }, headers: { origin } });
      expect(response.status).toBe(status);
      expect(response.headers.get('access-control-allow-origin')).toBe(origin);
      expect(response.headers.get('access-control-expose-headers')).toBe('ETag');
    }
    const stranger = { json: { title: 'y' }, headers: { origin: 'https://other.example' } };
    expect((await client.patch('/tasks/1', stranger)).status).toBe(403);
  });
});

describeEngines('restModule and field types', (engine) => {
  class Sample extends Model({
    big: Field.bigint({ optional: true }),
    price: Field.decimal({ precision: 10, scale: 2, optional: true }),
    ratio: Field.float({ optional: true }),
    day: Field.date({ optional: true }),
    hour: Field.time({ optional: true }),
    moment: Field.datetime({ optional: true }),
    data: Field.json({ optional: true }),
    bytes: Field.blob({ optional: true }),
    words: Field.list(Field.string(), { optional: true }),
    file: Field.upload({ optional: true }),
  }) {}
  class Country extends Model({
    code: Field.string({ primaryKey: true, length: 20 }),
    name: Field.string(),
  }) {}
  class Seat extends Model({
    hall: Field.string({ primaryKey: true, length: 20 }),
    number: Field.int({ primaryKey: true }),
    taken: Field.bool({ default: false }),
  }) {}
  class Place extends Model({ area: Field.geometry() }) {}
  const files = new Map();
  const uploads = {
    put: async (file) => files.set(file.name, await file.text()) && file.name,
    get: async () => null,
    delete: async (name) => void files.delete(name),
  };
  const handle = useDatabase(engine, { Sample, Country, Seat, Place }, { options: { uploads } });

  it('reads back every type as it was sent, under the same ETag', async () => {
    const statsAllowedFields = ['big', 'price', 'ratio', 'day'];
    const options = { enabledMethods: everything, queryAllowedFields: ['big'], statsAllowedFields };
    const client = serve((app) => restModule(app, Sample, options));
    const json = {
      big: '1152735103331642317',
      price: '10.50',
      ratio: 0.1,
      day: '1975-05-11',
      hour: '15:23:00',
      moment: '1955-11-12T22:04:00.120Z',
      data: { zebra: [1, 2, 3], a: null },
      bytes: 'AAEC',
      words: ['a', 'b,c'],
      file: null,
    };
    const { id } = (await client.post('/samples', { json: {} })).json();
    const written = await answers(client.put(`/samples/${id}`, { json }), 200, { id, ...json });
    const read = await answers(client.get(`/samples/${id}`), 200, { id, ...json });
    expect(read.headers.get('etag')).toBe(written.headers.get('etag'));
    expect((await client.get('/samples', where({ big: json.big }))).json().data).toHaveLength(1);
    expect((await client.get(`/samples?where={"big":${json.big}}`)).status).toBe(400);
    expect((await client.post('/samples', { body: `{"big":${json.big}}` })).status).toBe(422);
    const created = await client.post('/samples', {
      json: { ...json, big: '7', price: 3, ratio: 0.4 },
    });
    const again = await client.get(`/samples/${created.json().id}`);
    expect(again.headers.get('etag')).toBe(created.headers.get('etag'));
    await answers(client.get('/samples/stats?fields=price,ratio,day,big'), 200, {
      big: { min: '7', max: json.big, avg: expect.stringMatching(/^576367551665821\d{3}$/) },
      price: { min: '3.00', max: '10.50', avg: '6.75' },
      ratio: { min: 0.1, max: 0.4, avg: 0.25 },
      day: { min: json.day, max: json.day, avg: null },
    });
  });

  it('takes lists, JSON and files from a form', async () => {
    const client = serve((app) => restModule(app, Sample), handle);
    const form = {
      words: 'one',
      data: '{"a":1}',
      file: new File(['hi'], 'café.txt'),
      bytes: new File(['hi'], 'b'),
    };
    const created = (await client.post('/samples', { form })).json();
    expect(created).toMatchObject({
      words: ['one'],
      data: { a: 1 },
      file: 'café.txt',
      bytes: 'aGk=',
    });
    expect(files.get('café.txt')).toBe('hi');
    const path = `/samples/${created.id}`;
    await answers(client.put(path, { json: created }), 200, created);
    expect(
      (await client.put(path, { form: { words: ['a', 'b', 'c'] } })).json().words,
    ).toHaveLength(3);
    await answers(client.put(path, { json: { file: 'other.txt' } }), 422, {
      errors: { file: 'Choose a file' },
    });
  });

  it('serves custom and compound keys', async () => {
    const client = serve((app) => {
      restModule(app, Country);
      restModule(app, Seat);
      restModule(app, Seat, { name: 'places', idPath: '/<int:number>/in/<hall>' });
    }, handle);
    const country = { code: 'é/1', name: 'One' };
    await answers(client.post('/countries', { json: country }), 201, country);
    expect((await client.post('/countries', { json: country })).json().errors).toHaveProperty(
      'code',
    );
    const renamed = { ...country, name: 'Two' };
    await answers(
      client.put('/countries/%C3%A9%2F1', { json: { code: 'x', name: 'Two' } }),
      200,
      renamed,
    );
    for (const number of [1, 2]) await client.post('/seats', { json: { hall: 'a', number } });
    const seat = { hall: 'a', number: 2, taken: true };
    await answers(client.patch('/seats/a/2', { json: { taken: true } }), 200, seat);
    await answers(client.get('/places/2/in/a'), 200, seat);
    await answers(client.delete('/seats/a/1'), 200, {});
    await answers(client.get('/seats/a/1'), 404, notFound);
    await answers(client.get('/seats'), 200, { data: [seat], meta: listMeta(1) });
  });

  it('applies the seven geo operators', async (test) => {
    test.skip(await lacksSpatialite(engine), needsSpatialite);
    const square = (from, to) => [
      [from, from],
      [to, from],
      [to, to],
      [from, to],
      [from, from],
    ];
    const polygon = (from, to) => ({ type: 'polygon', coordinates: [square(from, to)] });
    const point = (x, y) => ({ type: 'point', coordinates: [x, y] });
    await Place.insertMany([
      { id: 1, area: geo.polygon(...square(0, 4)) },
      { id: 2, area: geo.point(20, 20) },
    ]);
    const client = serve((app) => restModule(app, Place, { queryAllowedFields: ['area'] }));
    for (const [operator, operand, expected] of [
      ['contains', point(1, 2), [1]],
      ['equals', point(20, 20), [2]],
      [
        'intersects',
        {
          type: 'line',
          coordinates: [
            [1, 1],
            [20, 20],
          ],
        },
        [1, 2],
      ],
      ['overlaps', polygon(2, 6), [1]],
      ['touches', polygon(4, 6), [1]],
      ['within', polygon(10, 30), [2]],
      ['dwithin', { geometry: point(23, 20), distance: 5 }, [2]],
    ]) {
      const response = await client.get(
        '/places',
        where({ area: { [`$geo.${operator}`]: operand } }),
      );
      if (engine.name === 'mysql' && operator === 'dwithin') {
        await answers(response, 400, {
          errors: { where: expect.stringContaining('not available') },
        });
      } else
        expect(
          response.json().data.map((row) => row.id),
          operator,
        ).toEqual(expected);
    }
    await answers(
      client.get('/places', where({ area: { '$geo.within': { type: 'blob' } } })),
      400,
      {
        errors: { where: expect.stringContaining('$geo.within condition on area') },
      },
    );
  });
});
