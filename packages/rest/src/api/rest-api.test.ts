import { App, HttpError, requires } from '@weppy/app';
import { verifyPassword } from '@weppy/password';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, it } from 'vitest';
import { answers, as, authenticatorOf, serve, useDatabase } from '../fixtures/harness.js';
import { microblog } from '../fixtures/microblog.js';
import {
  adminAuthentication,
  apiKeyAuthentication,
  bearerAuthentication,
  RestApi,
  readOnlyAuthentication,
  restModule,
  userAuthentication,
} from '../index.js';

const first = { content: 'first post', pub_date: '2011-09-16 18:36:15', user_id: 1, id: 1 };
const second = { content: 'hello from ada', pub_date: '2011-09-16 18:46:59', user_id: 2, id: 2 };
const admin = {
  id: 1,
  username: 'admin',
  admin: true,
  join_date: '2011-09-16 18:34:49',
  active: true,
};
const ada = {
  id: 2,
  username: 'ada',
  admin: false,
  join_date: '2011-09-16 18:35:56',
  active: true,
};
const page = (model, objects) => ({ meta: { model, next: '', page: 1, previous: '' }, objects });

describeEngines('RestApi', (engine) => {
  const { models, seed } = microblog();
  const { User, Relationship, Message } = models;
  const handle = useDatabase(engine, models, { seed });
  const users = authenticatorOf(User);
  const open = ({ api, user, message } = {}) =>
    serve((app) => {
      const rest = new RestApi(app, api);
      rest.register(Message, message);
      rest.register(Relationship);
      rest.register(User, user);
    }, handle);
  const signedIn = (options) =>
    open({ api: { defaultAuth: userAuthentication(users) }, ...options });
  const ids = async (request) => {
    const response = await request;
    expect(response.status, response.text).toBe(200);
    return response.json().objects.map((row) => row.id);
  };
  const plain = async (request) => [(await request).status, (await request).text];

  describe('reading', () => {
    it('lists and reads', async () => {
      const client = open();
      await answers(client.get('/api/message/'), 200, page('message', [first, second]));
      await answers(client.get('/api/message/1/'), 200, first);
      await answers(client.get('/api/message/9/'), 404, { error: 'Not found' });
      const withEmail = [
        { ...admin, email: '' },
        { ...ada, email: 'ada@example.com' },
      ];
      await answers(client.get('/api/user/'), 200, page('user', withEmail));
      expect((await client.get('/api/message?user=2')).headers.get('location')).toBe(
        '/api/message/?user=2',
      );
    });

    it('shows the chosen fields, under the chosen names', async () => {
      const client = open({
        api: { prefix: '/v2', datetimes: 'iso' },
        user: { exclude: ['password', 'email', 'join_date', 'admin', 'active'] },
        message: {
          name: 'messages',
          fields: ['id', 'pub_date', 'content'],
          computed: { length: (row) => row.content.length },
          prepareData: (_row, { content, ...rest }) => ({ ...rest, text: content }),
        },
      });
      await answers(client.get('/v2/user/2/'), 200, { id: 2, username: 'ada' });
      expect(await ids(client.get('/v2/messages/?ordering=-pub_date'))).toEqual([2, 1]);
      await answers(client.get('/v2/messages/1/'), 200, {
        id: 1,
        pub_date: '2011-09-16T18:36:15.000Z',
        length: 10,
        text: 'first post',
      });
    });

    it('filters', async () => {
      await Message.insert({ id: 3, user: 1, content: 'none' });
      await User.insert({ id: 3, username: 'True', password: 'x', active: false });
      await Relationship.insertMany([
        { id: 1, from_user: 1, to_user: 2 },
        { id: 2, from_user: 2, to_user: 1 },
      ]);
      const client = open({ user: { exclude: ['email'] } });
      await answers(client.get('/api/message/?user=2'), 200, page('message', [second]));
      await answers(client.get('/api/user/?user__lt=2'), 200, page('user', [admin]));
      for (const [query, expected] of [
        ['message/?user__username=admin', [1, 3]],
        ['message/?content=first%20post', [1]],
        ['message/?content=none', [3]],
        ['message/?user_id=2&_=1700000000', [2]],
        ['message/?user__id__gte=2', [2]],
        ['message/?user__in=2,3', [2]],
        ['message/?-user__username=admin', [2]],
        ['message/?id=1&id=3', [1, 3]],
        ['message/?-id=1&-id=3', [2]],
        ['message/?id__ne=1&id__ne=3', [2]],
        ['message/?id__in=1&id__in=2,9', [1, 2]],
        ['message/?id__in=', []],
        ['message/?id__not_in=1,2', [3]],
        ['message/?id__eq=2', [2]],
        ['message/?id__gt=1&id__lte=2', [2]],
        ['message/?id__between=2,3', [2, 3]],
        ['message/?pub_date=2011-09-16 18:36:15', [1]],
        ['message/?pub_date__lt=2011-09-16T18:40:00Z', [1]],
        ['message/?content__like=hello%25', [2]],
        ['message/?content__like=*post', [1]],
        ['message/?content__like=HELLO%25', []],
        ['message/?content__ilike=HELLO%25', [2]],
        ['message/?content__contains=FROM', [2]],
        ['message/?content__contains=____', []],
        ['message/?content__startswith=first&content__endswith=post', [1]],
        ['message/?content__is=None', []],
        ['message/?content__is_not=none&user__is_null=false', [1, 2, 3]],
        ['user/?active=False', [3]],
        ['user/?active__is=true', [1, 2]],
        ['user/?username=True', [3]],
        ['relationship/?from_user__username=ada&to_user__username=admin', [2]],
      ]) {
        expect(await ids(client.get(`/api/${query}`)), query).toEqual(expected);
      }
    });

    it('refuses a filter or an order that it cannot apply', async () => {
      const client = open({
        user: { exclude: ['email'] },
        message: { filterExclude: ['user.admin'] },
      });
      for (const [model, param, value, cause] of [
        ['user', 'active', 'maybe', 'Invalid value for active'],
        ['user', 'id__in', '1,x', 'Enter a whole number'],
        ['user', 'id__near', '1', 'Unknown operator near on id'],
        ['user', 'id__is', '1', 'Enter none'],
        ['user', 'username__regexp', 'a', 'not enabled'],
        ['user', 'nothing', '1', 'Cannot filter on nothing'],
        ['user', 'email__like', 'a%', 'Cannot filter on email__like'],
        ['user', 'password__gt', '$', 'Cannot filter on password__gt'],
        ['user', 'token', 'x', 'Cannot filter on token'],
        ['user', 'messages__content', 'x', 'Cannot filter on messages__content'],
        ['user', 'ordering', 'email', 'Cannot sort by "email"'],
        ['user', 'ordering', '-password', 'Cannot sort by "password"'],
        ['message', '-user__email', 'x', 'Cannot filter on -user__email'],
        ['message', 'user__password__like', '$%', 'Cannot filter'],
        ['message', 'user__admin', 'true', 'Cannot filter'],
        ['message', 'user__active', 'maybe', 'Invalid value for user.active'],
      ]) {
        await answers(client.get(`/api/${model}/`, { query: { [param]: value } }), 400, {
          error: expect.stringContaining(param),
          errors: { [param]: expect.stringContaining(cause) },
        });
      }
    });

    it('filters only by the listed paths, which may go backwards', async () => {
      const user = {
        filterFields: ['username', 'messages.content'],
        filterLimits: { regexp: true },
      };
      const client = open({ user });
      expect(await ids(client.get('/api/user/?messages__content__contains=hello'))).toEqual([2]);
      expect(await ids(client.get('/api/user/?username__iregexp=^AD.$'))).toEqual([2]);
      for (const query of ['active=true', 'messages__id=1', 'username__regexp=(']) {
        expect((await client.get(`/api/user/?${query}`)).status).toBe(400);
      }
    });

    it('orders, limits and links the pages', async () => {
      await Message.insertMany(
        Array.from({ length: 23 }, (_, i) => ({ id: i + 3, user: 2, content: 'x' })),
      );
      const client = open();
      expect((await client.get('/api/message/?limit=1&page=2')).json().meta).toEqual({
        model: 'message',
        next: '/api/message/?limit=1&page=3',
        page: 2,
        previous: '/api/message/?limit=1&page=1',
      });
      expect(await ids(client.get('/api/message/?limit=2&ordering=pub_date'))).toEqual([1, 2]);
      expect(await ids(client.get('/api/message/?limit=2&ordering=-pub_date'))).toEqual([3, 4]);
      expect(await ids(client.get('/api/message/?limit=1&ordering=-user_id'))).toEqual([2]);
      for (const limit of ['', '0', '-1', '99', 'all']) {
        expect(await ids(client.get(`/api/message/?limit=${limit}`))).toHaveLength(20);
      }
      const { next } = (await client.get('/api/message/?id=1&id=2&limit=1')).json().meta;
      expect(next).toBe('/api/message/?id=1&id=2&limit=1&page=2');
      expect((await client.get(next)).json()).toMatchObject({
        meta: { next: '' },
        objects: [second],
      });
      const larger = open({ message: { paginateBy: 5, maxPaginateBy: 24 } });
      expect(await ids(larger.get('/api/message/'))).toHaveLength(5);
      expect(await ids(larger.get('/api/message/?limit=99'))).toHaveLength(24);
    });
  });

  describe('writing', () => {
    it('is refused by default, to users too', async () => {
      const response = await open().post('/api/message/', { form: {} });
      expect([response.status, response.text]).toEqual([401, 'Authentication failed']);
      expect(response.headers.get('www-authenticate')).toBe('Basic realm="Login Required"');
      expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
      for (const [method, path] of [
        ['PUT', '1/'],
        ['POST', '1/'],
        ['DELETE', '9/'],
        ['POST', '1/delete/'],
        ['PUT', ''],
      ]) {
        expect((await open().request(method, `/api/message/${path}`, as('admin'))).status).toBe(
          401,
        );
      }
    });

    it('lets a user create, edit and delete', async () => {
      await Message.all().delete();
      const client = signedIn();
      const body = JSON.stringify({ user_id: 1, content: 'hello api' });
      const created = await client.post('/api/message/', as('admin', { body }));
      const { id } = created.json();
      const message = { content: 'hello api', user_id: 1, pub_date: '2011-09-22 11:25:02', id };
      await answers(created, 200, message);
      const path = `/api/message/${id}/`;
      await answers(client.put(path, as('ada', { json: { ...message, content: 'a' } })), 200, {
        ...message,
        content: 'a',
      });
      expect((await Message.get(id)).pub_date.getMilliseconds()).toBe(345);
      const moved = { ...message, content: 'b', user_id: 2 };
      await answers(
        client.post(path, as('ada', { form: { data: '{"content":"b","user":2}' } })),
        200,
        moved,
      );
      await answers(client.post(path, as('ada', { form: { user_id: '1' } })), 200, {
        ...moved,
        user_id: 1,
      });
      await answers(client.post(`${path}delete/`, as('ada')), 200, { deleted: 1 });
      await answers(client.delete(path, as('ada')), 404, { error: 'Not found' });
    });

    it('names the field and the cause of a bad body', async () => {
      const client = signedIn();
      for (const [options, errors] of [
        [{ body: '{' }, { request: expect.stringContaining('not valid JSON') }],
        [{ form: { data: '{' } }, { data: 'The field is not valid JSON.' }],
        [{ json: { user: 1 } }, { content: 'Cannot be empty' }],
        [{ json: { user_id: 99, content: 'x' } }, { user: expect.any(String) }],
        [
          { json: { user_id: 1, user: 2, content: 'x' } },
          { user: 'user_id and user differ. Send one of them.' },
        ],
      ]) {
        await answers(client.post('/api/message/', as('ada', options)), 400, {
          error: expect.any(String),
          errors,
        });
      }
      await Relationship.insert({ from_user: 1, to_user: 2 });
      expect((await client.delete('/api/user/2/', as('ada'))).status).toBe(409);
    });

    it('refuses methods that are not allowed, by every route', async () => {
      const client = signedIn({ message: { allowedMethods: ['GET', 'POST'] } });
      const unsupported = (method) => [405, `Unsupported method "${method}"`];
      expect(await plain(client.put('/api/user/', as('ada')))).toEqual(unsupported('PUT'));
      expect(await plain(client.patch('/api/user/1/'))).toEqual(unsupported('PATCH'));
      expect(await plain(client.delete('/api/message/1/'))).toEqual(unsupported('DELETE'));
      expect(await plain(client.post('/api/message/1/', as('ada')))).toEqual(unsupported('POST'));
      expect((await client.post('/api/message/1/delete/', as('ada'))).status).toBe(404);
      expect(await Message.all().count()).toBe(2);
    });

    it('keeps every write to the owner', async () => {
      const client = signedIn({ message: { ownerField: 'user', readonlyFields: ['pub_date'] } });
      const json = { content: 'changed', user_id: 1, pub_date: '1999-01-01 00:00:00' };
      for (const [method, path] of [
        ['PUT', ''],
        ['POST', ''],
        ['DELETE', ''],
        ['POST', 'delete/'],
        ['DELETE', 'delete/'],
      ]) {
        const request = client.request(
          method,
          `/api/message/2/${path}`,
          as('admin', { body: '{' }),
        );
        expect(await plain(request)).toEqual([403, 'Forbidden']);
      }
      await answers(client.get('/api/message/2/'), 200, second);
      await answers(client.put('/api/message/2/', as('ada', { json })), 200, {
        ...second,
        content: 'changed',
      });
      await answers(client.delete('/api/message/1/', as('admin')), 200, { deleted: 1 });
      await Message.all().delete();
      expect((await client.post('/api/message/', as('ada', { json }))).json().user_id).toBe(2);
    });

    it('locks a resource to administrators, and hashes a password once', async () => {
      const client = signedIn({ user: { auth: adminAuthentication(users), exclude: ['email'] } });
      const json = { password: 'fresh', email: 'new@example.com' };
      expect(await plain(client.put('/api/user/2/', as('ada', { json })))).toEqual([
        401,
        'Authentication failed',
      ]);
      await answers(client.put('/api/user/2/', as('admin', { json })), 200, ada);
      expect(await verifyPassword('fresh', (await User.get(2)).password)).toBe(true);
      const short = await client.put('/api/user/2/', as('admin', { json: { password: 'x' } }));
      expect([short.status, Object.keys(short.json().errors)]).toEqual([400, ['password']]);
      const opened = open({ user: { auth: readOnlyAuthentication({ protectedMethods: [] }) } });
      await User.all().delete();
      await opened.post('/api/user/', { json: { username: 'eve', password: 'secret' } });
      expect(await users.verifyCredentials('eve', 'secret')).not.toBeNull();
    });

    it('guards the routes that are added to a resource', async () => {
      const auth = userAuthentication(users);
      const client = serve((app) => {
        app.module('api');
        const { module } = new RestApi(app).register(Message, { auth });
        restModule(module, Relationship);
        module.route('/pin/', () => ({ pinned: true }));
      });
      await answers(client.get('/api/message/pin/'), 200, { pinned: true });
      expect((await client.post('/api/message/pin/')).status).toBe(401);
      expect((await client.post('/api/message/relationships')).status).toBe(401);
      await answers(client.post('/api/message/pin/', as('ada')), 200, { pinned: true });
    });

    it('asks the checks', async () => {
      const client = signedIn({
        message: {
          checkGet: (_ctx, row) => row?.id !== 2,
          checkPost: async () => false,
          checkPut: (_ctx, row) => row.id === 1,
          checkDelete: () => undefined,
        },
      });
      const statusOf = async (method, path) =>
        (await client.request(method, `/api/message/${path}`, as('ada'))).status;
      const requests = ['GET ', 'GET 1/', 'GET 2/', 'POST ', 'PUT 1/', 'POST 2/', 'DELETE 1/'];
      const statuses = await Promise.all(
        requests.map((request) => statusOf(...request.split(' '))),
      );
      expect(statuses).toEqual([200, 200, 403, 403, 200, 403, 403]);
    });

    it('restricts a restModule in the same way, custom handlers included', async () => {
      const auth = userAuthentication(users, { protectedMethods: [] });
      const handlers = { delete: async (_ctx, { row }) => ({ gone: await row.destroy() }) };
      const parser = { processors: [(_params, values) => Object.assign(values, { user: 1 })] };
      const client = serve((app) =>
        restModule(app, Message, { auth, ownerField: 'user', handlers, parser }),
      );
      const json = { content: 'x' };
      await answers(client.post('/messages', { json }), 401, {
        errors: { request: 'Authentication failed' },
      });
      for (const method of ['PUT', 'PATCH', 'DELETE']) {
        await answers(client.request(method, '/messages/1', as('ada', { json })), 403, {
          errors: { request: 'Forbidden' },
        });
      }
      expect((await client.patch('/messages/2', as('ada', { json }))).json().user).toBe(2);
      await answers(client.delete('/messages/2', as('ada')), 200, { gone: true });
    });
  });

  describe('relations', () => {
    const query = '/api/message/?user__username=admin';

    it('are closed unless the API shows their rows', async () => {
      const alone = (options) => serve((app) => new RestApi(app).register(Message, options));
      expect((await alone().get(query)).status).toBe(400);
      expect(await ids(alone({ filterFields: ['user.username'] }).get(query))).toEqual([1]);
      for (const user of [
        { allowedMethods: ['POST'] },
        { pipeline: [requires(() => false, '/')] },
      ]) {
        expect((await open({ user }).get(query)).status).toBe(400);
      }
      expect((await open({ message: { exclude: ['user'] } }).get(query)).status).toBe(400);
    });

    it("obey the related resource's guard, check and set", async () => {
      const guarded = open({
        user: { auth: adminAuthentication(users, { protectedMethods: ['GET'] }) },
      });
      expect((await guarded.get(query, as('ada'))).status).toBe(401);
      expect(await ids(guarded.get(query, as('admin')))).toEqual([1]);
      expect(await ids(guarded.get('/api/message/?user=1'))).toEqual([1]);
      expect((await open({ user: { checkGet: () => false } }).get(query)).status).toBe(403);
      const narrowed = open({ user: { dbset: async () => User.where({ admin: false }) } });
      expect(await ids(narrowed.get(query))).toEqual([]);
      expect(await ids(narrowed.get('/api/message/?-user__username=admin'))).toEqual([1, 2]);
      expect((await narrowed.get('/api/user/1/')).status).toBe(404);
    });

    it('are embedded beside their keys, and can be sent back', async () => {
      const user = { exclude: ['email'], dbset: () => User.where({ admin: false }) };
      const client = signedIn({ user, message: { includeResources: ['user'] } });
      const objects = [
        { ...first, user: null },
        { ...second, user: ada },
      ];
      await answers(client.get('/api/message/'), 200, page('message', objects));
      for (const json of objects) {
        await answers(client.put(`/api/message/${json.id}/`, as('ada', { json })), 200, json);
      }
    });
  });
});

describe('guards', () => {
  const users = {
    verifyCredentials: (login, password) => (password === 'é:1' ? { id: 1, login } : null),
    user: (ctx) => ctx.request.cookies.who && { id: 2, login: ctx.request.cookies.who },
  };
  const guarded = (guard) =>
    serve((app) => {
      const methods = ['GET', 'POST', 'PATCH'];
      app.route(
        '/',
        { methods, pipeline: [guard] },
        async (ctx) => `${(await guard.user(ctx))?.login}`,
      );
    });
  const outcome = async (request) =>
    (await request).status === 200 ? (await request).text : (await request).status;

  it('reads Basic credentials in any spelling, and else the session', async () => {
    const client = guarded(userAuthentication(users));
    const basic = (encoding) => Buffer.from('zoë:é:1', encoding).toString('base64');
    for (const [headers, expected] of [
      [{ authorization: `Basic ${basic('utf8')}` }, 'zoë'],
      [{ authorization: `bASIC   ${basic('latin1')}` }, 'zoë'],
      [{ cookie: 'who=ann' }, 'ann'],
      [{ ...as('zoë', {}, 'wrong').headers, cookie: 'who=ann' }, 401],
      [as('a\0', {}, 'é:1').headers, 401],
      [{ authorization: 'Basic !!!' }, 401],
      [{ authorization: 'Basic' }, 401],
      [{}, 401],
    ]) {
      expect(await outcome(client.patch('/', { headers }))).toBe(expected);
    }
    expect(await outcome(client.get('/'))).toBe('undefined');
  });

  it('protects the listed methods, asks once a request, and passes a throttle on', async () => {
    let calls = 0;
    const verifyCredentials = (login) => {
      if (++calls > 2) throw new HttpError(429, 'Slow down', { headers: { 'retry-after': '9' } });
      return { login };
    };
    const verifyUser = async ({ login }) => login === 'root';
    const client = guarded(
      adminAuthentication(
        { verifyCredentials },
        { protectedMethods: ['get'], verifyUser, realm: 'Staff' },
      ),
    );
    expect((await client.head('/')).headers.get('www-authenticate')).toBe('Basic realm="Staff"');
    expect(await outcome(client.post('/'))).toBe('undefined');
    expect(await outcome(client.get('/', as('root')))).toBe('root');
    expect(await outcome(client.get('/', as('ann')))).toBe(401);
    expect((await client.get('/', as('root'))).headers.get('retry-after')).toBe('9');
  });

  it('reads bearer tokens and API keys', async () => {
    const bearer = guarded(
      bearerAuthentication((token) => (token === 't' ? { login: 'bot' } : null)),
    );
    expect(await outcome(bearer.post('/', { headers: { authorization: 'Bearer t' } }))).toBe('bot');
    expect(await outcome(bearer.post('/', { headers: { authorization: 'Bearer u' } }))).toBe(401);
    const keyed = guarded(apiKeyAuthentication((key, secret) => secret === 's' && { login: key }));
    for (const place of ['headers', 'query', 'form']) {
      expect(await outcome(keyed.post('/', { [place]: { key: 'k', secret: 's' } }))).toBe('k');
      expect(await outcome(keyed.post('/', { [place]: { key: 'k', secret: 'x' } }))).toBe(401);
    }
  });

  it('refuses mistakes at definition', () => {
    const { User, Message } = microblog().models;
    const register = (model, options) => () => new RestApi(new App()).register(model, options);
    expect(() => userAuthentication({})).toThrow('verifyCredentials');
    expect(() => userAuthentication(users, { protectedMethods: ['PUSH'] })).toThrow(
      'cannot name "PUSH"',
    );
    expect(() => new RestApi(new App(), { default_auth: 1 })).toThrow(
      'Did you mean "defaultAuth"?',
    );
    expect(register({})).toThrow('needs a model class');
    expect(register(Message, { ownerField: 'user' })).toThrow('needs a guard that knows users');
    expect(register(Message, { paginateBy: 9, maxPaginateBy: 5 })).toThrow(
      'paginateBy <= maxPaginateBy',
    );
    expect(register(User, { exclude: ['e_mail'] })).toThrow('Did you mean "email"?');
    expect(register(User, { filterExclude: ['e_mail'] })).toThrow('Did you mean "email"?');
    expect(register(User, { fields: ['password'] })).toThrow('never shown');
  });
});
