import { Dispatcher } from '@weppy/core';
import { Message, Notice, User } from './models.js';
import { app, auth, loggedIn } from './site.js';

/** What happens on the site, for any part of it to react to. */
export const events = new Dispatcher<{
  posted: (message: Message) => Promise<void>;
  followed: (person: User, follower: User) => Promise<void>;
}>();

// A model callback sees messages from the form and from both APIs alike.
Message.on('afterInsert', async (_values, id) => {
  const message = await Message.get(id);
  if (message) await events.callAsync(Message, 'posted', message);
});

events.bind('posted', async (_event, message) => {
  const names = message.text.toLowerCase().match(/(?<=(?<!\w)@)\w+/g) ?? [];
  const mentioned = await User.where({ username: { $in: names } }).select();
  await Notice.insertMany(
    mentioned.map(({ id }) => ({ user: id, actor: message.user.id, message: message.id })),
  );
});

events.bind('followed', async (_event, person, follower) => {
  await Notice.insert({ user: person.id, actor: follower.id });
});

app.get('/notices', { name: 'notices', ...loggedIn }, async (ctx) => {
  const notices = Notice.for(await auth.requireUser(ctx));
  return {
    notices: await notices.select({ orderBy: '-id', limit: 50, include: ['actor', 'message'] }),
  };
});
