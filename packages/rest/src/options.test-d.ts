import { App } from '@weppy/app';
import { belongsTo, Field, hasMany, Model } from '@weppy/orm';
import { expectTypeOf } from 'vitest';
import {
  adminAuthentication,
  RestApi,
  type RestPreset,
  type RestSerializer,
  restDefaults,
  restModule,
  userAuthentication,
} from './index.js';

class User extends Model({
  name: Field.string(),
  password: Field.password(),
  tasks: hasMany(() => Task),
}) {}

class Task extends Model({
  title: Field.string(),
  hours: Field.int(),
  notes: Field.json(),
  user: belongsTo(() => User),
}) {
  get heading(): string {
    return this.title.toUpperCase();
  }

  static long() {
    return Task.where({ hours: { $gt: 8 } });
  }
}

const app = new App();
const auth = userAuthentication({ verifyCredentials: (name: string) => User.get({ name }) });
const brief: RestSerializer<Task> = { attributes: ['id', 'title', 'heading'] };
const preset: RestPreset = (model) => ({
  singleEnvelope: model.name.toLowerCase(),
  dbset: async (ctx) => model.where({ user: (await auth.user(ctx))?.id ?? 0 }),
});

restDefaults(app, { maxPageSize: 100, dbset: () => Task.all() });

const tasks = restModule(app.module('v1', { prefix: '/<int:version>' }), Task, {
  preset,
  auth,
  ownerField: 'user',
  allowedSorts: ['id', 'title'],
  defaultSort: ['-hours', 'title'],
  queryAllowedFields: ['title', 'user', 'user.name', 'user.tasks.title'],
  groupingAllowedFields: ['user'],
  statsAllowedFields: ['hours'],
  allowedIncludes: ['user.tasks'],
  related: { user: { serializer: { attributes: ['name'] }, dbset: () => User.all() } },
  listSerializer: brief,
  serializer: { computed: { days: (task) => expectTypeOf(task).toEqualTypeOf<Task>() } },
  parser: { values: { hours: Number }, processors: [(params, values) => params.a ?? values.title] },
  dbset: () => Task.long(),
  getRow: (dbset) => dbset.long().first({ include: ['user'] }),
  beforeUpdate: (task, values) =>
    expectTypeOf([task.hours, values.hours]).toEqualTypeOf<unknown[]>(),
  handlers: {
    index: async (ctx, { dbset, rest }) =>
      rest.serializeMany(ctx, await dbset.select({ orderBy: rest.sort(ctx) }), dbset),
    create: async (ctx, { rest }) => Task.write(await rest.parseParams(ctx)),
    read: (_ctx, { rid }) => expectTypeOf(rid).toEqualTypeOf<number>(),
  },
});
expectTypeOf(tasks.model).toEqualTypeOf<typeof Task>();
restModule(app, Task, { dbset: () => Task.all().join('user') });
restModule(app, Task, { dbset: async (ctx) => (await auth.user(ctx))?.tasks ?? Task.all() });

// @ts-expect-error a misspelt option
restModule(app, Task, { allowedSort: ['id'] });
// @ts-expect-error a misspelt field
restModule(app, Task, { allowedSorts: ['titel'] });
// @ts-expect-error JSON has no order
restModule(app, Task, { allowedSorts: ['notes'] });
// @ts-expect-error text has no average
restModule(app, Task, { statsAllowedFields: ['title'] });
// @ts-expect-error a password is never filtered by
restModule(app, Task, { queryAllowedFields: ['user.password'] });
// @ts-expect-error a password is never shown
restModule(app, User, { serializer: { attributes: ['password'] } });
// @ts-expect-error a method is not an attribute
restModule(app, Task, { serializer: { attributes: ['save'] } });
// @ts-expect-error a field is not a relation
restModule(app, Task, { allowedIncludes: ['user.name'] });
// @ts-expect-error a set of another model
restModule(app, Task, { dbset: () => User.all() });
// @ts-expect-error a getter takes no value
restModule(app, Task, { parser: { values: { heading: String } } });

const api = new RestApi(app, { defaultAuth: auth });
api.register(User, {
  exclude: ['password'],
  filterFields: ['name', 'tasks.title'],
  checkPut: (_ctx, user) => user.name !== 'root',
  auth: adminAuthentication(
    { verifyCredentials: (name: string) => User.get({ name }) },
    { verifyUser: (user) => user.name === 'root' },
  ),
});
// @ts-expect-error a misspelt field
api.register(Task, { ownerField: 'owner' });
// @ts-expect-error the protocol has no PATCH
api.register(Task, { allowedMethods: ['PATCH'] });

expectTypeOf(auth.user).returns.resolves.toEqualTypeOf<User | null>();
