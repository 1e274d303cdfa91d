import { abort, redirect } from '@weppy/core';
import { Follow, publicMessages, User } from './models.js';
import { events } from './notices.js';
import { pageOf } from './paging.js';
import { app, auth } from './site.js';

const people = app.module('people', { prefix: '/people' });

async function findPerson(username: string): Promise<User> {
  return (await User.for(null).get({ username: username.toLowerCase() })) ?? abort(404);
}

people.get('/<username>', { name: 'show', template: 'person.html' }, async (ctx) => {
  const person = await findPerson(ctx.params.username);
  const user = await auth.user(ctx);
  return {
    person,
    followers: await person.followers.count(),
    follows: await person.follows.count(),
    isFollowed: user !== null && (await person.followers.where({ follower: user.id }).exists()),
    ...(await pageOf(ctx, publicMessages().where({ user: person.id }))),
  };
});

people.post('/<username>/<any(follow, unfollow):action>', { name: 'follow' }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const person = await findPerson(ctx.params.username);
  if (ctx.params.action === 'unfollow') {
    await Follow.for(user).where({ followed: person.id }).delete();
  } else if (person.id !== user.id) {
    // The unique index refuses a second follow, even from a double click.
    const { row } = await Follow.for(user).create({ followed: person.id });
    if (row) await events.callAsync(app, 'followed', person, user);
  }
  redirect(ctx.url('.show', { username: person.username }));
});
