import { expect, it } from 'vitest';
import { as, authenticatorOf, serve, useDatabase } from './fixtures/harness.js';
import { microblog } from './fixtures/microblog.js';
import { adminAuthentication, RestApi, restModule, userAuthentication } from './index.js';

const { models, seed } = microblog();
const { User, Message } = models;
useDatabase(null, models, { seed });
const users = authenticatorOf(User);
const statusOf = async (request) => (await request).status;

it("shows of a row inside a computed key only what that row's serializer shows", async () => {
  const computed = {
    author: (row) => row.user.load(),
    nested: async (row) => ({ all: [await row.user.load()] }),
  };
  const client = serve((app) => {
    restModule(app, Message, { serializer: { attributes: ['id'], computed } });
    restModule(app, User, { serializer: { attributes: ['id', 'username'] } });
  });
  const author = { id: 2, username: 'ada' };
  expect((await client.get('/messages/2')).json()).toEqual({
    id: 2,
    author,
    nested: { all: [author] },
  });
});

it('shows no hidden field or hash through a computed key, for a model with no resource', async () => {
  const computed = {
    author: (row) => row.user.load(),
    text: async (row) => `was ${(await row.user.load()).password}`,
  };
  const client = serve((app) => restModule(app, Message, { serializer: { computed } }));
  const { author, text } = (await client.get('/messages/2')).json();
  expect(Object.keys(author)).toEqual(['id', 'username', 'email', 'join_date', 'active', 'admin']);
  expect(text).toBe('was [hidden]');
});

it("includes only the computed keys and the rows that all of a model's resources show", async () => {
  const client = serve((app) => {
    restModule(app, User, { serializer: { attributes: ['id'] }, allowedIncludes: ['messages'] });
    restModule(app, Message, {
      serializer: { attributes: ['id'], computed: { note: () => 'for staff' } },
      dbset: () => Message.where({ id: { $ne: 3 } }),
    });
    restModule(app, Message, {
      name: 'recent',
      serializer: { attributes: ['id'] },
      dbset: () => Message.where({ id: { $ne: 4 } }),
    });
  });
  await Message.insertMany([3, 4].map((id) => ({ id, user: 2, content: 'x' })));
  expect((await client.get('/users/2?include=messages')).json().messages).toEqual([{ id: 2 }]);
});

it('asks for a user before it tells anything about a write to owned rows', async () => {
  const auth = userAuthentication(users, { protectedMethods: [] });
  const client = serve((app) => restModule(app, Message, { auth, ownerField: 'user' }));
  expect(await statusOf(client.delete('/messages/99'))).toBe(401);
  expect(await statusOf(client.delete('/messages/99', as('ada')))).toBe(404);
});

it('protects a POST that stands for a protected method', async () => {
  const auth = userAuthentication(users, { protectedMethods: ['PUT', 'DELETE'] });
  const client = serve((app) => new RestApi(app).register(Message, { auth }));
  expect(await statusOf(client.post('/api/message/1/', { json: { content: 'x' } }))).toBe(401);
  expect(await statusOf(client.post('/api/message/1/delete/'))).toBe(401);
});

it('asks checkGet about a list', async () => {
  const client = serve((app) => new RestApi(app).register(Message, { checkGet: () => false }));
  expect(await statusOf(client.get('/api/message/'))).toBe(403);
});

it('does not filter through an excluded relation', async () => {
  const client = serve((app) => {
    const api = new RestApi(app);
    api.register(User);
    api.register(Message, { name: 'open' });
    api.register(Message, { name: 'closed', filterExclude: ['user'] });
  });
  expect(await statusOf(client.get('/api/open/?user__username=ada'))).toBe(200);
  expect(await statusOf(client.get('/api/closed/?user__username=ada'))).toBe(400);
});

it('takes only true for an administrator', async () => {
  const auth = adminAuthentication({ verifyCredentials: () => ({ id: 1, admin: 'false' }) });
  const client = serve((app) => restModule(app, Message, { auth }));
  expect(await statusOf(client.delete('/messages/1', as('ada')))).toBe(401);
});
