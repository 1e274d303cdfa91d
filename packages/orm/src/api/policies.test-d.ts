import { expectTypeOf } from 'vitest';
import { belongsTo, Field, hasMany, Model } from '../index.js';

class User extends Model({ admin: Field.bool() }) {}
class Project extends Model({
  name: Field.string(),
  owner: belongsTo(() => User),
  budget: Field.int(),
  tasks: hasMany(() => Task),
}) {}
class Task extends Model({ project: belongsTo(() => Project) }) {}
declare const user: User | null;

Project.policy({
  read: (user) => (user ? { $or: [{ owner: user.id }, { name: 'open' }] } : { name: 'open' }),
  write: async (user) => user && Project.where({ owner: user.id }),
  fields: {
    budget: {
      read: async (user) => !!user && user.authGroups.where({ role: 'finance' }).exists(),
      write: false,
    },
  },
});
Task.policy({ read: (user) => ({ project: Project.for(user) }) });
Project.policy({ read: (user) => ({ tasks: Task.for(user) }) });

// One annotation types the user in every rule.
Project.policy({
  read: (user: User | null) => user?.admin,
  write: (user) => {
    expectTypeOf(user).toEqualTypeOf<User | null>();
    return false;
  },
});

// @ts-expect-error: there is no such field
Project.policy({ read: () => ({ nmae: 'x' }) });
// @ts-expect-error: nor here
Project.policy({ fields: { tasks: { read: true } } });
// @ts-expect-error: a field rule gives a boolean
Project.policy({ fields: { budget: { read: () => ({ name: 'x' }) } } });
// @ts-expect-error: the user may be null
Project.policy({ read: (user) => ({ owner: user.id }) });
// @ts-expect-error: a set of another model
Task.policy({ read: (user) => ({ project: Task.for(user) }) });
// @ts-expect-error: undefined is not a visitor
Project.for(undefined);

const created = await Project.for(user).create({ name: 'Roof' });
expectTypeOf(created.row).toEqualTypeOf<Project | null>();
const [first] = await Project.for(user)
  .where({ name: 'Roof' })
  .select({ include: ['tasks'] });
expectTypeOf(first?.tasks.rows[0]).toEqualTypeOf<Task | undefined>();
