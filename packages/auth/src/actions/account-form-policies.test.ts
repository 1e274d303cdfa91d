import { belongsTo, Field, Model } from '@weppy/orm';
import { expect, onTestFinished, test } from 'vitest';
import { registration } from '../fixtures/harness.js';
import { buildSite } from '../fixtures/site.js';
import { AuthUser } from '../index.js';

test("the account forms work under the user model's policy, and offer only readable rows", async () => {
  class Team extends Model({ name: Field.string(), open: Field.bool() }) {}
  class User extends Model(AuthUser, {
    team: belongsTo(() => Team, { optional: true, registrationRw: true, profileRw: true }),
  }) {}
  Team.policy({ read: () => ({ open: true }) });
  User.policy({ read: false });
  const { app, db } = buildSite('sqlite://:memory:', {
    user: User,
    database: { models: [User, Team] },
  });
  onTestFinished(() => db.close());
  await db.createTables();
  const open = await Team.insert({ name: 'Choir', open: true });
  const closed = await Team.insert({ name: 'Cabal', open: false });
  const client = app.testClient();

  for (const [action, firstName] of [
    ['register', 'Ann'],
    ['profile', 'Anna'],
  ]) {
    const path = `/account/${action}`;
    const refused = await client.post(path, { form: { ...registration, team: closed } });
    expect(refused.text).toMatch(/Choir.*The value is not in choices/s);
    expect(refused.text).not.toContain('Cabal');
    await client.post(path, { form: { ...registration, firstName, team: open } });
    expect(await User.all().select()).toMatchObject([{ firstName, team: { id: open } }]);
  }
});
