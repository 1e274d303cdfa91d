import { abort, redirect, T } from '@weppy/core';
import { Message, User } from './models.js';
import { pageOf } from './paging.js';
import { app, auth, sessions } from './site.js';

const moderation = app.module('moderation', {
  prefix: '/moderation',
  pipeline: [auth.requireMembership('moderators')],
});

moderation.get('', { name: 'index', template: 'moderation.html' }, async (ctx) => ({
  banned: await User.where({ status: 'blocked' }).select({ orderBy: 'username' }),
  ...(await pageOf(ctx, Message.all())),
}));

moderation.post('/messages/<int:id>/<any(hide, show):action>', { name: 'message' }, async (ctx) => {
  const message = (await Message.get(ctx.params.id)) ?? abort(404);
  await message.updateRecord({ hidden: ctx.params.action === 'hide' });
  redirect(ctx.url('.index'));
});

moderation.post('/people/<int:id>/<any(ban, allow):action>', { name: 'person' }, async (ctx) => {
  const person = (await User.get(ctx.params.id)) ?? abort(404);
  if (ctx.params.action === 'allow') await auth.allowUser(person);
  else if (!(await auth.hasMembership(person, 'moderators'))) await auth.blockUser(person);
  else await sessions.flash(ctx, T('Moderators cannot be banned'));
  redirect(ctx.url('.index'));
});

app.command(
  'promote',
  {
    description: 'Make a user a moderator',
    args: { username: { type: 'positional', required: true } },
  },
  async ({ args }) => {
    const user = await User.get({ username: String(args.username).toLowerCase() });
    if (!user) throw new Error(`No user is called ${args.username}.`);
    await auth.addMembership('moderators', user);
  },
);
