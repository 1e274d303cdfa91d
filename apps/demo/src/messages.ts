import { abort, type Context, cssLayout, modelForm, redirect, T } from '@weppy/core';
import { Message, publicMessages } from './models.js';
import { pageOf } from './paging.js';
import { app, auth, loggedIn, sessions } from './site.js';

const look = {
  layout: cssLayout,
  resetLabel: null,
  fieldOptions: { text: { htmlAttrs: { rows: 4 } } },
};

async function messageTo(
  action: 'update' | 'delete',
  ctx: Context<{ id: number }>,
): Promise<Message> {
  const messages = Message.for(await auth.requireUser(ctx));
  const message = await messages.get(ctx.params.id);
  return message && (await messages.can(action, message)) ? message : abort(404);
}

app.get('/', { name: 'home', template: 'timeline.html' }, async (ctx) => ({
  title: T('Everyone'),
  ...(await pageOf(ctx, publicMessages())),
}));

app.get(
  '/following',
  { name: 'following', template: 'timeline.html', ...loggedIn },
  async (ctx) => {
    const user = await auth.requireUser(ctx);
    const followed = publicMessages().where({ user: { followers: { follower: user.id } } });
    return { title: T('Following'), ...(await pageOf(ctx, followed)) };
  },
);

app.get('/search', { name: 'search', template: 'timeline.html' }, async (ctx) => {
  const words = (ctx.request.query.get('q') ?? '').trim();
  const found = publicMessages().where({ text: { $icontains: words } });
  return { title: T('Results for “{words}”', { words }), words, ...(await pageOf(ctx, found)) };
});

app.route('/write', { name: 'write', template: 'write.html', ...loggedIn }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const form = modelForm(Message, { ...look, user, submitLabel: T('Post') });
  if (ctx.request.method === 'POST' && (await form.submit(await ctx.request.form()))) {
    redirect(ctx.url('home'));
  }
  return { title: T('New message'), form };
});

app.route('/messages/<int:id>/edit', { name: 'edit', template: 'write.html' }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const row = await messageTo('update', ctx);
  const uploadUrl = (name: string): string => ctx.url('upload', name);
  const form = modelForm(Message, {
    ...look,
    user,
    row,
    uploadUrl,
    submitLabel: T('Save changes'),
  });
  if (ctx.request.method === 'POST' && (await form.submit(await ctx.request.form()))) {
    await sessions.flash(ctx, T('Message saved'));
    redirect(ctx.url('home'));
  }
  return { title: T('Edit message'), form, message: row };
});

app.post('/messages/<int:id>/delete', { name: 'delete' }, async (ctx) => {
  await (await messageTo('delete', ctx)).destroy();
  await sessions.flash(ctx, T('Message deleted'));
  redirect(ctx.url('home'));
});
