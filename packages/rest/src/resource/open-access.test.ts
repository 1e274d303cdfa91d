import { App, cors, requires } from '@weppy/app';
import { belongsTo, Database, Field, Model } from '@weppy/orm';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  adminAuthentication,
  RestApi,
  readOnlyAuthentication,
  restDefaults,
  restModule,
  userAuthentication,
} from '../index.js';

const users = { verifyCredentials: () => null };
const all = { protectedMethods: ['GET', 'POST', 'PUT', 'DELETE'] };
const auth = userAuthentication(users);
const neverRun = () => {
  throw new Error('This ran at start-up.');
};
const forRequest = (_ctx) => neverRun();

/** The warnings of an app that has started twice. */
async function warningsOf(define) {
  class User extends Model({
    contact: Field.string({ validation: { is: 'email' } }),
    password: Field.password(),
  }) {}
  class Shop extends Model({ email: Field.string() }) {}
  class Post extends Model({ author: belongsTo(() => User) }) {}
  class Reply extends Model({ post: belongsTo(() => Post) }) {}
  const db = new Database('sqlite://:memory:', { models: [User, Shop, Post, Reply] });
  onTestFinished(() => db.close());
  const warnings = [];
  const logger = { debug() {}, info() {}, warn: (text) => warnings.push(text), error() {} };
  const app = new App({ static: false, logger }).use(db.pipe, cors({ origins: '*' }));
  const serve = (model, options) => restModule(app, model, options);
  const register = (model, options) => new RestApi(app).register(model, options);
  define({ app, serve, register, User, Shop, Post, Reply });
  for (const _ of [1, 2]) await (await app.listen({ port: 0, signals: false })).close();
  return warnings;
}

const anyone = 'Anyone can create, update and delete its rows.';
const password = 'One user can set the password of another.';
const address = 'One user can read the contact of another.';
const included = (path) => `The include "${path}" can show one user the contact of another.`;
const withAuthor = { auth, allowedIncludes: ['author'] };

describe('the warning about an open module', () => {
  it('comes once, with the fix', async () => {
    expect(await warningsOf(({ serve, Post }) => serve(Post))).toEqual([
      'The REST module "posts" is open. Anyone can create, update and delete its rows. Say who may with Post.policy({ read, write }), or give the module a guard in "auth". If this is meant, set intentionallyOpen: true.',
    ]);
  });

  it.each([
    [({ serve, User }) => serve(User), [anyone, password, address]],
    [({ serve, User }) => serve(User, { auth }), [password, address]],
    [
      ({ serve, User }) => serve(User, { auth: userAuthentication(users, all) }),
      [password, address],
    ],
    [({ serve, User }) => serve(User, { auth: adminAuthentication(users) }), [address]],
    [({ serve, User }) => serve(User, { auth, ownerField: 'id' }), [address]],
    [({ serve, User }) => serve(User, { auth, serializer: { exclude: ['contact'] } }), [password]],
    [({ register, User }) => register(User), [address]],
    [
      ({ register, Post }) =>
        register(Post, { auth: readOnlyAuthentication({ protectedMethods: [] }) }),
      [anyone],
    ],
    [
      ({ register, Post }) => register(Post, { includeResources: ['author'] }),
      [included('author')],
    ],
    [
      ({ serve, Reply }) => serve(Reply, { auth, allowedIncludes: ['post.author'] }),
      [included('post.author')],
    ],
    [({ serve, Post }) => serve(Post, { dbset: () => Post.all() }), [anyone]],
    [({ serve, Post }) => serve(Post, { dbset: forRequest }), ['Anyone can create its rows.']],
    [
      ({ serve, Post }) => serve(Post, { pipelines: { create: [auth], update: [auth] } }),
      ['Anyone can delete its rows.'],
    ],
    [({ serve, Post }) => [serve(Post), Post.policy({ read: true, write: true })], [anyone]],
    [({ serve, User }) => [serve(User), User.policy({ read: true, write: neverRun })], [address]],
  ])('is given for %s', async (define, problems) => {
    const warnings = await warningsOf(define);
    expect(warnings).toHaveLength(1);
    expect(warnings[0].match(/(Anyone can|One user can|The include ".+?") .+?\./g)).toEqual(
      problems,
    );
  });

  it.each([
    ({ serve, User }) => serve(User, { intentionallyOpen: true }),
    ({ app, serve, User }) => [restDefaults(app, { intentionallyOpen: true }), serve(User)],
    ({ register, User }) => register(User, { intentionallyOpen: true }),
    ({ serve, Shop }) => serve(Shop, { auth }),
    ({ register, Post }) => register(Post),
    ({ serve, Post }) => serve(Post, { enabledMethods: ['index', 'read'] }),
    ({ serve, Post }) => serve(Post, { dbset: forRequest, disabledMethods: ['create'] }),
    ({ serve, Post }) =>
      serve(Post, {
        auth: userAuthentication(users, { protectedMethods: [] }),
        ownerField: 'author',
      }),
    ({ app, serve, Post }) => [serve(Post), app.use(auth)],
    ({ serve, User }) => serve(User, { pipeline: [requires(neverRun, '/login')] }),
    ({ serve, User }) => serve(User, { auth: adminAuthentication(users, all) }),
    ({ serve, User }) =>
      serve(User, { auth: userAuthentication(users, { ...all, verifyUser: neverRun }) }),
    ({ serve, User }) => serve(User, { auth, dbset: forRequest }),
    ({ register, User }) => register(User, { auth, checkGet: neverRun, checkPut: neverRun }),
    ({ serve, User }) => [serve(User), User.policy({ read: neverRun, write: neverRun })],
    ({ serve, Post }) => [serve(Post), Post.policy({ read: true })],
    ({ serve, User }) =>
      serve(User, {
        auth,
        serializer: { exclude: ['contact'] },
        parser: { exclude: ['password'] },
      }),
    ({ serve, Post, User }) => [
      serve(Post, withAuthor),
      User.policy({ read: true, fields: { contact: { read: neverRun } } }),
    ],
    ({ serve, Post }) =>
      serve(Post, { ...withAuthor, related: { author: { serializer: { attributes: ['id'] } } } }),
    ({ serve, Post }) => serve(Post, { ...withAuthor, ownerField: 'author', dbset: forRequest }),
    ({ serve, Post, User }) => [
      serve(Post, withAuthor),
      serve(User, { auth: adminAuthentication(users, all) }),
    ],
  ])('is not given for %s', async (define) => {
    expect(await warningsOf(define)).toEqual([]);
  });
});
