import { App, Auth, consoleMailer, cookieSessions, Database, smtpMailer } from '@weppy/core';
import { Follow, Message, Notice, User } from './models.js';
import { settings } from './settings.js';

const { root, baseUrl, smtpUrl } = settings;

export const app = new App({ root, baseUrl, languages: ['en', 'it'], languageInUrl: true });

export const db = new Database(settings.databaseUrl, {
  models: [User, Message, Follow, Notice],
  uploads: settings.uploads,
});

export const sessions = cookieSessions({ secret: settings.secret });

export const auth = new Auth(app, {
  db,
  sessions,
  user: User,
  mailer: smtpUrl ? smtpMailer({ url: smtpUrl, from: settings.mailFrom }) : consoleMailer(),
  verifyEmail: smtpUrl !== undefined,
  passwordMinLength: 8,
  destinations: { login: (ctx) => ctx.url('home'), register: (ctx) => ctx.url('home') },
});

app.use(sessions, db.pipe, auth.pipe);
app.serveUploads(db.uploads, { maxAge: 86_400 });
app.inject(async (ctx) => ({ isModerator: await auth.hasMembership(ctx, 'moderators') }));
app.onError(404, (ctx) => ctx.render('not-found.html'));

/** Route options for pages that need a login. */
export const loggedIn = { pipeline: [auth.requireLogin()] };
