import { expect, it, onTestFinished } from 'vitest';
import { belongsTo, Database, Field, Model } from '../../index.js';

it("labels a row by no hidden field, no password and no account's address", async () => {
  class Member extends Model({
    code: Field.string({ formRw: false }),
    login: Field.string({ validation: { is: 'email' } }),
    password: Field.password({ optional: true }),
    name: Field.string(),
  }) {}
  class Subscriber extends Model({
    email: Field.string(),
    by: belongsTo(() => Member, {
      validation: { in: { dbset: () => Member.all(), labelField: 'password' } },
    }),
  }) {}
  const db = new Database('sqlite://:memory:', { models: [Member, Subscriber] });
  onTestFinished(() => db.close());
  await db.createTables();
  const label = (Kind, values) => Kind.meta.labelOf(Kind.new({ id: 3, ...values }));
  const account = { code: 'internal', login: 'ann@example.com' };
  expect(label(Member, { ...account, name: 'Ann' })).toBe('Ann');
  expect(label(Member, account)).toBe('Member 3');
  expect(label(Subscriber, { email: 'ann@example.com' })).toBe('ann@example.com');
  await expect(Subscriber.meta.field('by').choices()).rejects.toThrow('is a password');
});
