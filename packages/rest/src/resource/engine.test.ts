import { belongsTo, Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, it } from 'vitest';
import { answers, as, authenticatorOf, serve, useDatabase, where } from '../fixtures/harness.js';
import { microblog } from '../fixtures/microblog.js';
import {
  RestApi,
  RestError,
  readOnlyAuthentication,
  restModule,
  userAuthentication,
} from '../index.js';

describeEngines('the resource engine', (engine) => {
  const { models, seed } = microblog();
  const { User, Message, Profile } = models;
  class Circle extends Model({ members: Field.list(belongsTo(() => User)) }) {}
  class Score extends Model({
    points: Field.int({ optional: true }),
    name: Field.string({ index: true }),
    at: Field.datetime({ optional: true }),
    won: Field.bool({ default: false }),
  }) {}
  const handle = useDatabase(engine, { ...models, Circle, Score }, { seed });
  const brief = { attributes: ['id', 'username'] };
  const ada = { id: 2, username: 'ada' };

  describe('includes', () => {
    it('embeds every kind of relation, with one query each', async () => {
      await Message.insertMany(
        Array.from({ length: 9 }, (_, i) => ({ id: i + 3, user: 1, content: 'x' })),
      );
      await Profile.insert({ id: 1, user: 2, bio: 'Hi' });
      await Circle.insert({ id: 1, members: [2, 1] });
      const client = serve((app) => {
        const serializer = { attributes: ['id', 'user'] };
        restModule(app, Message, { serializer, allowedIncludes: ['user.profile'] });
        restModule(app, User, { serializer: brief, allowedIncludes: ['messages', 'profile'] });
        restModule(app, Circle, { allowedIncludes: ['members'] });
      });
      handle.queries.length = 0;
      const { data } = (await client.get('/messages?include=user.profile')).json();
      expect(handle.queries).toHaveLength(3);
      expect(data.slice(0, 2)).toEqual([
        { id: 1, user: { id: 1, username: 'admin', profile: null } },
        { id: 2, user: { ...ada, profile: { id: 1, user: 2, bio: 'Hi' } } },
      ]);
      await answers(client.get('/users/2?include=messages'), 200, {
        ...ada,
        messages: [{ id: 2, user: 2 }],
      });
      const circle = { id: 1, members: [ada, { id: 1, username: 'admin' }] };
      await answers(client.get('/circles/1?include=members'), 200, circle);
      await answers(client.put('/circles/1?include=members', { json: circle }), 200, circle);
      await answers(client.put('/messages/1?include=user', { json: { user: 2 } }), 200, {
        id: 1,
        user: ada,
      });
      await answers(client.get('/messages?include=user.messages'), 400, {
        errors: { include: 'Cannot include "user.messages". Choose from: user, user.profile.' },
      });
    });

    it('shows, and filters by, only what all the nearest resources of a model show', async () => {
      const options = { allowedIncludes: ['user'], queryAllowedFields: ['user.username'] };
      const client = serve((app) => {
        const open = app.module('open', { prefix: '/open' });
        restModule(open, Message, options);
        restModule(open, User, { serializer: { attributes: ['id', 'username', 'active'] } });
        restModule(open, User, {
          name: 'plain',
          serializer: brief,
          dbset: () => User.where({ admin: false }),
        });
        restModule(app, User, { auth: readOnlyAuthentication({ protectedMethods: ['GET'] }) });
        restModule(app, Message, options);
        const related = {
          user: { serializer: { attributes: ['username'] }, dbset: () => User.all() },
        };
        restModule(app, Message, { ...options, name: 'signed', related });
      });
      const users = async (path) =>
        (await client.get(`${path}?include=user`)).json().data.map((row) => row.user);
      expect(await users('/open/messages')).toEqual([1, ada]);
      expect(await users('/signed')).toEqual([{ username: 'admin' }, { username: 'ada' }]);
      expect((await client.get('/messages?include=user')).status).toBe(401);
      const found = await client.get(
        '/open/messages',
        where({ user: { username: { $like: 'ad%' } } }),
      );
      expect(found.json().data.map((row) => row.id)).toEqual([2]);
      await answers(client.get('/open/messages', where({ user: { active: true } })), 400, {
        errors: { where: 'Cannot filter on user.active' },
      });
    });

    it('leaves out related rows that are outside their set', async () => {
      await Message.insert({ id: 3, user: 2, content: 'draft' });
      const client = serve((app) => {
        restModule(app, User, {
          allowedIncludes: ['messages'],
          queryAllowedFields: ['messages.content'],
        });
        restModule(app, Message, { dbset: () => Message.where({ content: { $ne: 'draft' } }) });
      });
      expect((await client.get('/users/2?include=messages')).json().messages).toHaveLength(1);
      expect(
        (await client.get('/users', where({ messages: { content: 'draft' } }))).json().data,
      ).toEqual([]);
    });

    it('refuses to start with a path to what is hidden', async () => {
      const hidden = (options) =>
        serve((app) => {
          restModule(app, Message, options);
          new RestApi(app).register(User, { exclude: ['email'] });
        }).app.start();
      await expect(hidden({ queryAllowedFields: ['user.email'] })).rejects.toThrow('cannot read');
      await expect(hidden({ queryAllowedFields: ['user.password'] })).rejects.toThrow(
        'cannot read',
      );
      await expect(
        hidden({ allowedIncludes: ['user'], serializer: { exclude: ['user'] } }),
      ).rejects.toThrow('hidden');
    });
  });

  it('shows no password hash and no hidden field, whatever the options', async () => {
    const hashOf = async (id) => (await User.get(id)).password;
    const computed = {
      own: (user) => user.password,
      inText: (user) => ({ list: [`is ${user.password}`], [user.password]: 1 }),
      other: () => hashOf(1),
      row: (user) => user,
      rows: () => User.all().select(),
    };
    const client = serve((app) => {
      const leak = async () => ({ hash: await hashOf(1) });
      const beforeUpdate = (row) => Promise.reject(new RestError(422, { password: row.password }));
      restModule(app, User, {
        serializer: { computed },
        metaBuilder: leak,
        on404: leak,
        beforeUpdate,
      });
      const author = (message) => message.user;
      const serializer = { computed: { author }, preload: ['user'] };
      const handlers = { index: async (ctx) => ctx.json(await leak()), delete: leak };
      restModule(app, Message, { serializer, handlers, allowedIncludes: ['user'] });
      new RestApi(app).register(User, {
        auth: readOnlyAuthentication({ protectedMethods: [] }),
        prepareData: (row, data) => ({ ...data, hash: row.password }),
        beforeUpdate,
      });
    });
    for (const request of [
      'GET /users',
      'GET /users?cursor=&page_size=10',
      'GET /users/2',
      'GET /users/9',
      'PUT /users/2',
      'GET /messages',
      'GET /messages/2?include=user',
      'DELETE /messages/1',
      'GET /api/user/',
      'PUT /api/user/2/',
    ]) {
      const { text } = await client.request(...request.split(' '));
      expect(text, request).toContain('[hidden]');
      expect(text, request).not.toMatch(/argon2|private-token|\$/);
    }
    for (const option of [
      'allowedSorts',
      'queryAllowedFields',
      'groupingAllowedFields',
      'statsAllowedFields',
      'defaultSort',
    ]) {
      expect(() => serve((app) => restModule(app, User, { [option]: ['password'] }))).toThrow(
        'password',
      );
    }
    const content = await hashOf(2);
    const plain = serve((app) => restModule(app, Message));
    expect((await plain.put('/messages/2', { json: { content } })).json().content).toBe(content);
  });

  describe('cursors', () => {
    const open = () =>
      serve((app) => {
        restModule(app, Score, {
          allowedSorts: ['id', 'points', 'name', 'at', 'won'],
          maxPageSize: 7,
        });
        new RestApi(app).register(Score, { paginateBy: 7 });
      });
    const fill = (count) =>
      Score.insertMany(
        Array.from({ length: count }, (_, i) => ({
          id: i + 1,
          points: i % 4 === 0 ? null : i % 3,
          name: `é${i % 5}`,
          won: i % 7 < 3,
          at: new Date(1e12 + (i % 6) * 250),
        })),
      );

    it('walks the same rows as numbered pages, in any order and in both protocols', async () => {
      await fill(28);
      const client = open();
      for (const order of [
        'id',
        '-id',
        'points',
        '-points',
        'name,-points',
        '-at',
        '-won,points,-id',
      ]) {
        const expected = (
          await Score.all().select({ orderBy: order.split(','), limit: 99 })
        ).column('id');
        const seen = [];
        for (let cursor = ''; cursor !== null; ) {
          const { data, meta } = (
            await client.get('/scores', { query: { cursor, sort_by: order } })
          ).json();
          expect([data.length, meta.has_more]).toEqual([7, meta.next_cursor !== null]);
          seen.push(...data);
          cursor = meta.next_cursor;
        }
        for (let path = `/api/score/?cursor=&ordering=${order}`; path !== ''; ) {
          const { objects, meta } = (await client.get(path)).json();
          seen.push(...objects);
          path = meta.next;
        }
        expect(
          seen.map((row) => row.id),
          order,
        ).toEqual([...expected, ...expected]);
      }
    });

    it('seeks in an index, and neither counts nor skips rows', async () => {
      await fill(20);
      const client = open();
      const link = (await client.get('/scores?cursor=&sort_by=name')).headers.get('link');
      await Score.where({ id: 1 }).delete();
      handle.queries.length = 0;
      const { data } = (await client.get(/<(.*)>; rel="next"/.exec(link)[1])).json();
      expect(data.map((row) => row.id)).toEqual([17, 3, 8, 13, 18, 4, 9]);
      const [tied, later, ...more] = handle.queries.map(({ sql }) => sql);
      expect([tied, later, more]).toEqual([
        expect.stringMatching(/name\W+= .*id\W+> /),
        expect.stringMatching(/name\W+> /),
        [],
      ]);
      expect(tied + later).not.toMatch(/count|offset| or /i);
    });

    it('reads the first version of the format, and refuses anything else', async () => {
      await fill(9);
      const client = open();
      expect(
        (await client.get('/scores?cursor=WzEsImlkIiw4XQ')).json().data.map((row) => row.id),
      ).toEqual([9]);
      const encoded = [
        [2, 'id', 1],
        [1, 'name', 'a', 1],
        [1, 'id', 'x'],
        [1, 'id', null],
        [1, 'id'],
        {},
      ];
      const cursors = encoded.map((parts) =>
        Buffer.from(JSON.stringify(parts)).toString('base64url'),
      );
      for (const cursor of [...cursors, '!', '&page=2', '&cursor=']) {
        await answers(client.get(`/scores?cursor=${cursor}`), 400, {
          errors: { cursor: expect.any(String) },
        });
      }
    });
  });

  describe('entity tags', () => {
    const tagOf = async (request) => (await request).headers.get('etag');
    const ifMatch = (tag, json) => ({ headers: { 'if-match': tag }, json });

    it('answers conditional reads and writes', async () => {
      const client = serve((app) =>
        restModule(app, Message, { allowedIncludes: ['user'], requireIfMatch: true }),
      );
      const path = '/messages/1?include=user';
      const [bare, tag] = [await tagOf(client.get('/messages/1')), await tagOf(client.get(path))];
      const revalidate = (at, given) => client.get(at, { headers: { 'if-none-match': given } });
      expect((await revalidate(path, `"x", W/${tag}`)).status).toBe(304);
      await User.where({ id: 1 }).update({ username: 'root' });
      expect((await revalidate(path, tag)).status).toBe(200);
      expect((await revalidate('/messages/1', bare)).status).toBe(304);
      expect((await client.put(path, { json: {} })).status).toBe(428);
      expect((await client.put(path, ifMatch(`W/${tag}`, {}))).status).toBe(412);
      const next = await tagOf(
        client.put('/messages/1', ifMatch(`"x", ${tag}`, { content: 'mine' })),
      );
      expect(next).toBe(await tagOf(client.get('/messages/1')));
      const stale = { errors: { request: 'The record has changed since it was read.' } };
      await answers(client.put(path, ifMatch(tag, { content: 'theirs' })), 412, stale);
      await answers(client.delete(path, ifMatch(tag)), 412, stale);
      expect((await client.delete(path, ifMatch(next))).status).toBe(200);
      expect((await client.delete('/messages/2', ifMatch('*'))).status).toBe(200);
    });

    it('tells nothing of hidden fields', async () => {
      const client = serve((app) => restModule(app, User, { serializer: brief }));
      const tag = await tagOf(client.get('/users/2'));
      await User.where({ id: 2 }).update({ email: 'other@example.com', password: 'other' });
      expect(await tagOf(client.get('/users/2'))).toBe(tag);
    });

    it.each([true, false])('lets one of many editors win (db.pipe: %s)', async (piped) => {
      const auth = readOnlyAuthentication({ protectedMethods: [] });
      const client = serve(
        (app) => {
          restModule(app, Score);
          new RestApi(app).register(Score, { auth });
        },
        piped ? handle : {},
      );
      await Score.insert({ id: 1, points: 0 });
      for (const path of ['/scores/1', '/api/score/1/']) {
        const tag = await tagOf(client.get(path));
        const edits = Array.from({ length: 14 }, (_, i) =>
          client.put(path, ifMatch(tag, { name: `${path}${i}` })),
        );
        const responses = await Promise.all(edits);
        expect(responses.map((it) => it.status).sort()).toEqual([200, ...Array(13).fill(412)]);
        expect((await Score.get(1)).name).toBe(
          responses.find((it) => it.status === 200).json().name,
        );
      }
      const increment = async () => {
        const read = await client.get('/scores/1');
        const edit = ifMatch(await tagOf(read), { points: read.json().points + 1 });
        if ((await client.patch('/scores/1', edit)).status === 412) await increment();
      };
      await Promise.all(Array.from({ length: 8 }, increment));
      expect((await Score.get(1)).points).toBe(8);
    });

    it('checks the set and the owner again once the body has arrived', async () => {
      const auth = userAuthentication(authenticatorOf(User));
      const dbset = () => Message.where({ content: { $ne: 'gone' } });
      for (const [change, status] of [
        [{ user: 1 }, 403],
        [{ user: 2, content: 'gone' }, 404],
      ]) {
        await Message.where({ id: 2 }).update({ user: 2 });
        const afterParseParams = () => Message.where({ id: 2 }).update(change);
        const client = serve((app) =>
          restModule(app, Message, { auth, dbset, ownerField: 'user', afterParseParams }),
        );
        expect(
          (await client.put('/messages/2', as('ada', { json: { content: 'late' } }))).status,
        ).toBe(status);
      }
      expect((await Message.get(2)).content).toBe('gone');
    });
  });
});
