import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { App } from '@weppy/app';
import { Auth } from '@weppy/auth';
import { Database } from '@weppy/orm';
import { cookieSessions } from '@weppy/session';

const app = new App();
const db = new Database('sqlite://:memory:');
const sessions = cookieSessions({ secret: randomUUID() });
const auth = new Auth(app, { db, sessions });
app.use(sessions, db.pipe, auth.pipe);
await db.createTables();
assert.match((await app.testClient().get('/account/login')).text, /name="password"/);
await app.close();
await db.close();
