import { existsSync } from 'node:fs';
import {
  App,
  Auth,
  cookieSessions,
  cssLayout,
  Database,
  docsModule,
  modelForm,
  redirect,
  restModule,
  userAuthentication,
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
  destinations: { login: '/', logout: '/', register: '/' },
});
app.use(sessions, db.pipe, auth.pipe);

// A page. What a route returns goes to the template of its name, here templates/index.html.
app.get('/', { name: 'index' }, async () => ({
  notes: await Note.all().select({ orderBy: '-id', limit: 30, include: ['author'] }),
}));

// A form. Its fields and their checks come from the model.
app.route('/write', { name: 'write', pipeline: [auth.requireLogin()] }, async (ctx) => {
  const user = await auth.requireUser(ctx);
  const form = modelForm(Note, {
    values: { author: user.id },
    layout: cssLayout,
    submitLabel: 'Post',
    resetLabel: null,
  });
  if (ctx.request.method === 'POST' && (await form.submit(await ctx.request.form()))) {
    await sessions.flash(ctx, 'Your note is posted.');
    redirect(ctx.url('index'));
  }
  return { form };
});

// An API. Anybody may read; a user may add notes, and change only their own.
const api = app.module('api', { prefix: '/api' });
restModule(api, Note, {
  auth: userAuthentication(auth),
  ownerField: 'author',
  allowedSorts: ['id', 'title', 'createdAt'],
  queryAllowedFields: ['title', 'author'],
});
docsModule(app, { title: 'name-of-the-app', version: '1' });
