import { abort, requires, service } from '@weppy/app';
import { describeEngines } from '@weppy/test-support';
import { expect, test } from 'vitest';
import { location, logIn, sitesOn } from '../fixtures/harness.js';

const valuesOf = async (set, name) => (await set.select()).map((row) => row[name]).sort();

describeEngines('access control', (engine) => {
  const site = sitesOn(engine);

  test('a membership is made in four ways, and seen from both sides', async () => {
    const { auth, addUser } = await site();
    const admins = await auth.addGroup('administrators', 'They run the site');
    const users = [];
    for (const name of 'abcde') users.push(await addUser({ email: `${name}@example.com` }));
    const [a, b, c, d, outsider] = users;
    await auth.addMembership(admins, a);
    await auth.addMembership('administrators', b.id);
    await admins.users.add(c);
    await d.authGroups.add(admins);

    for (const user of users) {
      for (const group of [admins, admins.id, auth.models.group.ref(admins.id), 'administrators']) {
        expect(await auth.hasMembership(user, group)).toBe(user !== outsider);
      }
    }
    expect(await valuesOf(admins.users, 'id')).toEqual([a.id, b.id, c.id, d.id].sort());
    expect(await valuesOf(a.authGroups, 'role')).toEqual(['administrators']);
    const membership = await a.authMemberships.first();
    expect((await membership.user.load()).email).toBe('a@example.com');
    expect((await membership.authGroup.load()).description).toBe('They run the site');
    expect(await auth.hasMembership(a, 'nobody made this')).toBe(false);
    expect(await auth.hasMembership(null, admins)).toBe(false);

    expect(await auth.removeMembership(admins, a)).toBe(true);
    expect(await auth.removeMembership(admins, a)).toBe(false);
    expect(await auth.removeGroup('administrators')).toBe(true);
    expect(await auth.models.membership.all().count()).toBe(0);
  });

  test('adding twice, even at the same moment, gives the one row', async () => {
    const { auth, addUser, db } = await site();
    const user = await addUser();
    for (const add of [
      () => auth.addGroup('editors'),
      () => auth.addMembership('editors', user),
      () => auth.addPermission('editors', 'publish'),
    ]) {
      const rows = await Promise.all([add(), add(), db.transaction(add)]);
      expect(new Set([...rows, await add()].map(({ id }) => id)).size).toBe(1);
    }
  });

  test('a permission is its name, table and record, for groups and their users', async () => {
    const { auth, addUser, User } = await site();
    const [member, outsider] = [await addUser(), await addUser({ email: 'b@example.com' })];
    const [admins, others] = [await auth.addGroup('admins'), await auth.addGroup('others')];
    await auth.addMembership(admins, member);
    await auth.addMembership(others, outsider);
    await auth.addPermission(admins, 'ban_users');
    await auth.addPermission('admins', 'read', User);
    await auth.addPermission(admins, 'write', 'User', outsider);

    for (const [grant, held] of [
      [['ban_users'], true],
      [['ban_users', User], false],
      [['read', 'users'], true],
      [['read'], false],
      [['read', User, outsider], false],
      [['write', User, outsider.id], true],
      [['write', 'users', String(outsider.id)], true],
      [['write', User, member], false],
      [['write', User], false],
    ]) {
      const subjects = [
        member,
        member.id,
        User.ref(member.id),
        admins,
        auth.models.group.ref(admins.id),
        outsider,
        others,
      ];
      const answers = await Promise.all(subjects.map((it) => auth.hasPermission(it, ...grant)));
      expect(answers).toEqual([...Array(5).fill(held), false, false]);
    }
    const names = ['ban_users', 'read', 'write'];
    expect(await valuesOf(member.authPermissions, 'name')).toEqual(names);
    expect(await valuesOf(admins.authPermissions, 'name')).toEqual(names);
    expect(await auth.removePermission(admins, 'write', User, outsider)).toBe(true);
    expect(await auth.hasPermission(member, 'write', User, outsider)).toBe(false);
  });

  test('mistaken arguments are named', async () => {
    const { auth, addUser, User } = await site();
    const [user, group] = [await addUser(), await auth.addGroup('admins')];
    await expect(auth.addMembership(user, group)).rejects.toThrow(/order of the arguments/);
    await expect(auth.hasMembership('admins', user)).rejects.toThrow(/order of the arguments/);
    await expect(auth.blockUser(auth.models.group.ref(group.id))).rejects.toThrow(/AuthGroup/);
    await expect(auth.blockUser(group)).rejects.toThrow(/Expected a context, a User or its key/);
    await expect(auth.blockUser(user.id + 1)).rejects.toThrow(/no User with the key/);
    await expect(auth.addMembership('admin', user)).rejects.toThrow(/no group "admin".*addGroup/);
    await expect(auth.addGroup(' ')).rejects.toThrow(/role: Cannot be empty/);
    await expect(auth.addPermission(group, 'a', User, null)).rejects.toThrow(/saved row/);
  });

  test('requires guards a route or a module, with a redirect, an abort or JSON', async () => {
    const { app, auth, client, addUser, loggedIn } = await site();
    const isAdmin = (ctx) => auth.hasMembership(ctx, 'admins');
    app.get('/a', { pipeline: [requires(auth.isLoggedIn, '/welcome')] }, () => 'a');
    const data = [service.json, requires(auth.isLoggedIn, () => ({ error: 'Not authorized' }))];
    app.get('/b', { pipeline: data }, () => ({ data: 'b' }));
    const pipeline = [requires(isAdmin, () => abort(403))];
    app.module('admin', { prefix: '/admin', pipeline }).get('/c', () => 'c');

    expect(location(await client.get('/a'))).toBe('/welcome');
    expect((await client.get('/b')).json()).toEqual({ error: 'Not authorized' });
    expect((await client.get('/admin/c')).status).toBe(403);
    const user = await addUser();
    const known = await loggedIn(user);
    expect((await known.get('/a')).text).toBe('a');
    expect((await known.get('/b')).json()).toEqual({ data: 'b' });
    expect((await known.get('/admin/c')).status).toBe(403);
    await auth.addMembership(await auth.addGroup('admins'), user);
    expect((await known.get('/admin/c')).text).toBe('c');
  });

  test('the ready-made pipes answer browsers and programs each in their way', async () => {
    const { app, auth, client, addUser, loggedIn, User } = await site();
    app.route('/mods', { pipeline: [auth.requireMembership('mods')] }, () => 'mods');
    const mayEdit = auth.requirePermission('edit', User, (ctx) => ctx.params.id);
    app.get('/edit(/<int:id>)?', { pipeline: [service.json, mayEdit] }, () => ({ ok: true }));

    expect(location(await client.get('/mods'))).toBe('/account/login?_next=/mods');
    const posted = await client.post('/mods', { headers: { referer: 'http://localhost/list' } });
    expect(location(posted)).toBe('/account/login?_next=/list');
    const json = { headers: { accept: 'application/json' } };
    expect((await client.get('/mods', json)).status).toBe(401);
    expect((await client.get('/edit/7')).json()).toEqual({ error: 'Log in first' });

    const user = await addUser();
    const known = await loggedIn(user);
    const page = await known.get('/mods');
    expect([page.status, page.text.includes('does not have access')]).toEqual([403, true]);
    await auth.addMembership(await auth.addGroup('mods'), user);
    await auth.addPermission('mods', 'edit', User, 7);
    await auth.addPermission('mods', 'edit', User);
    const answers = await Promise.all(
      ['/mods', '/edit/7', '/edit/8', '/edit'].map((path) => known.get(path)),
    );
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 403]);
  });

  test("the log has status changes, refused logins and the app's own events", async () => {
    const { app, auth, client, addUser } = await site();
    app.post('/export', (ctx) => auth.logEvent(ctx, 'export', { description: 'Everything' }));
    const user = await addUser();
    await user.block();
    expect(user.status).toBe('blocked');
    expect((await logIn(client)).text).toContain('The account is locked');
    await user.allow();
    await logIn(client);
    await client.post('/export');
    const events = await user.authEvents.select({ orderBy: 'id' });
    expect(events.map(({ origin, action }) => `${origin} ${action}`)).toEqual([
      'auth blocked',
      'auth login_refused',
      'auth allowed',
      'auth login',
      'app export',
    ]);
  });
});
