import { existsSync } from 'node:fs';
import {
  App,
  Auth,
  abort,
  cookieSessions,
  cssLayout,
  Database,
  docsModule,
  modelForm,
  redirect,
  restModule,
} from '@weppy/core';
import { Note, User } from './models.ts';

// The weppy command loads .env, but "node app.ts" does not.
if (process.argv[1] === import.meta.filename && existsSync('.env')) process.loadEnvFile();

// The weppy command looks for these two exports.
export const app = new App({ root: import.meta.dirname, baseUrl: process.env.APP_URL });
export const db = new Database(process.env.DATABASE_URL ?? 'sqlite://app.db', {
  models: [User, Note],
});

// Accounts: the pages for logging in, signing up and so on are under /account.
const sessions = cookieSessions({ secret: process.env.SECRET });
export const auth = new Auth(app, {
  db,
  sessions,
  user: User,
  apiTokens: true,
  styles: false, // static/style.css styles these pages too
  destinations: { login: '/', logout: '/', register: '/' },
});
app.use(sessions, db.pipe, auth.pipe);

// A page. What a route returns goes to the template of its name, here templates/index.html.
// Note.for(user) holds the notes that the policy in models.ts lets this user read.
app.get('/', { name: 'index' }, async (ctx) => ({
  notes: await Note.for(await auth.user(ctx)).select({ orderBy: '-id', limit: 30 }),
}));

// A form. Its fields and their checks come from the model, and the policy fills in the author.
const formLook = { layout: cssLayout, submitLabel: 'Save', resetLabel: null };

app.route('/write', { name: 'write', template: 'form.html' }, async (ctx) => {
  const form = modelForm(Note, { ...formLook, user: await auth.requireUser(ctx) });
  if (ctx.request.method === 'POST' && (await form.submit(await ctx.request.form()))) {
    await sessions.flash(ctx, 'Your note is saved.');
    redirect(ctx.url('index'));
  }
  return { title: 'Write a note', form };
});

app.route('/notes/<int:id>/edit', { name: 'edit', template: 'form.html' }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const row = (await Note.for(user).get(ctx.params.id)) ?? abort(404);
  const form = modelForm(Note, { ...formLook, user, row });
  if (ctx.request.method === 'POST' && (await form.submit(await ctx.request.form()))) {
    await sessions.flash(ctx, 'Your changes are saved.');
    redirect(ctx.url('index'));
  }
  return { title: 'Edit your note', form };
});

app.route('/notes/<int:id>/delete', { name: 'delete' }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const note = (await Note.for(user).get(ctx.params.id)) ?? abort(404);
  if (ctx.request.method === 'POST') {
    await note.destroy();
    await sessions.flash(ctx, 'Your note is deleted.');
    redirect(ctx.url('index'));
  }
  return { note };
});

app.onError(404, (ctx) => ctx.render('not-found.html'));

// An API. It obeys the same policy, and knows a user by their login or by an API token.
const api = app.module('api', { prefix: '/api' });
restModule(api, Note, {
  allowedSorts: ['id', 'title', 'createdAt'],
  queryAllowedFields: ['title'],
});
docsModule(app, {
  title: 'name-of-the-app',
  version: '1',
  securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
});
