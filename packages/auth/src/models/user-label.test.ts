import { App } from '@weppy/app';
import { modelForm } from '@weppy/forms';
import { belongsTo, Database, Field, Model } from '@weppy/orm';
import { cookieSessions } from '@weppy/session';
import { expect, onTestFinished, test } from 'vitest';
import { cheapHashes, password, secret } from '../fixtures/site.js';
import { Auth, AuthUser, AuthUserBasic } from '../index.js';

const names = { firstName: 'Ann', lastName: 'Lee' };

/** The text of a form that shows the user in a select, a multiple select and two read-only values. */
async function labelsOf(User, values) {
  class Note extends Model({
    author: belongsTo(() => User),
    readers: Field.list(belongsTo(() => User)),
    owner: belongsTo(() => User, { rw: [true, false] }),
    signers: Field.list(
      belongsTo(() => User),
      { rw: [true, false] },
    ),
  }) {}
  const db = new Database('sqlite://:memory:', { models: [User, Note], passwords: cheapHashes });
  onTestFinished(() => db.close());
  const auth = new Auth(new App(), { db, sessions: cookieSessions({ secret }), user: User });
  await db.createTables();
  const id = await User.insert({ email: 'ann@example.com', password, ...values });
  const row = await Note.get(
    await Note.insert({ author: id, readers: [id], owner: id, signers: [id] }),
  );
  const page = String(await modelForm(Note, { row }).load());
  expect(page + (await modelForm(auth.models.membership).load())).not.toMatch(/@|argon2/);
  const labels = [...page.matchAll(/(?:<option value="1"|class="value")[^>]*>([^<]*)/g)];
  expect(labels).toHaveLength(4);
  return [...new Set(labels.map(([, label]) => label))].join(' | ');
}

test('a user is labelled by name, however the model is derived', async () => {
  const Stamped = Model({ code: Field.string({ default: 'internal' }) });
  class Middle extends Model(AuthUser, {}) {}
  for (const User of [
    class User extends Model(AuthUser, {}) {},
    class User extends AuthUser {},
    class User extends Model(Stamped, Middle) {},
  ]) {
    expect(await labelsOf(User, names)).toBe('Ann Lee');
  }
});

test('a user with no name to show is labelled by model and key', async () => {
  const member = (fields) => class Member extends Model(AuthUserBasic, fields) {};
  const username = (options) => member({ username: Field.string(options) });
  expect(await labelsOf(username({}), { username: 'ann' })).toBe('ann');
  for (const [User, values] of [
    [member({ phone: Field.string() }), { phone: '555' }],
    [username({}), { username: 'ann@example.com' }],
    [username({}), { username: ' ' }],
    [username({ rw: false }), { username: 'ann' }],
    [username({ formRw: false }), { username: 'ann' }],
    [member({ name: Field.password({ optional: true }) }), { name: 'a secret' }],
  ]) {
    expect(await labelsOf(User, values)).toBe('Member 1');
  }
});

test("a model's own toString wins, from whichever base", async () => {
  class Initialled extends Model({}) {
    toString() {
      return this.firstName[0];
    }
  }
  expect(await labelsOf(class User extends Model(Initialled, AuthUser) {}, names)).toBe('A');
});

test('a user model that no Auth was given is labelled alike', async () => {
  class Guest extends Model(AuthUser, {}) {}
  const db = new Database('sqlite://:memory:', { models: [Guest] });
  onTestFinished(() => db.close());
  expect(Guest.meta.labelOf(Guest.new({ email: 'ann@example.com', ...names }))).toBe('Ann Lee');
});
