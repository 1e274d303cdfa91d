import { App, type Context, requires } from '@weppy/app';
import { Database, Field, Model } from '@weppy/orm';
import { cookieSessions } from '@weppy/session';
import { expectTypeOf } from 'vitest';
import { Auth, AuthGroup, AuthUser, AuthUserBasic, type AuthUserStatus } from './index.js';

declare const ctx: Context<{ id: number }>;

class User extends Model(AuthUser, {
  avatar: Field.upload({ optional: true }),
  username: Field.string({ unique: true }),
}) {}
class Member extends Model(AuthUserBasic, { uuid: Field.string({ primaryKey: true }) }) {}
class Team extends Model(AuthGroup, { colour: Field.string() }) {}

const app = new App();
const db = new Database('sqlite://:memory:');
const sessions = cookieSessions<{ visits: number }>({ secret: undefined });

const auth = new Auth(app, {
  db,
  sessions,
  user: User,
  group: Team,
  loginField: 'username',
  defaultGroups: (user) => [user.username],
  after: {
    register(_ctx, { user }) {
      expectTypeOf(user).toEqualTypeOf<User>();
    },
    request_reset_password(_ctx, { user }) {
      expectTypeOf(user).toEqualTypeOf<User | null>();
    },
  },
});
app.use(sessions, db.pipe, auth.pipe, requires(auth.isLoggedIn, '/'));

const user = await auth.requireUser(ctx);
expectTypeOf(await auth.user(ctx)).toEqualTypeOf<User | null>();
expectTypeOf(await auth.verifyCredentials('a', 'b')).toEqualTypeOf<User | null>();
expectTypeOf(user.avatar).toEqualTypeOf<string | null>();
expectTypeOf(user.status).toEqualTypeOf<AuthUserStatus>();
expectTypeOf(user.block()).toEqualTypeOf<Promise<void>>();
expectTypeOf((await user.authGroups.first())?.role).toEqualTypeOf<string | undefined>();
expectTypeOf(auth.models.user).toEqualTypeOf<typeof User>();

const team = await auth.addGroup('support');
expectTypeOf(team).toEqualTypeOf<Team>();
await team.users.add(user);
await user.authGroups.add(team);
await auth.hasPermission(team, 'edit', User, user);
await auth.hasMembership(ctx, team);
// @ts-expect-error: the group comes first
await auth.addMembership(user, team);

expectTypeOf(await new Auth(app, { db, sessions }).user(ctx)).toEqualTypeOf<AuthUser | null>();
const member = await new Auth(app, { db, sessions, user: Member }).requireUser(ctx);
expectTypeOf(member.uuid).toBeString();
// @ts-expect-error: AuthUserBasic has no names
member.firstName;

// @ts-expect-error: not a user model
new Auth(app, { db, sessions, user: Team });
// @ts-expect-error: not a field of User
new Auth(app, { db, sessions, user: User, loginField: 'nickname' });
// @ts-expect-error: not an action
new Auth(app, { db, sessions, disabledActions: ['signup'] });
