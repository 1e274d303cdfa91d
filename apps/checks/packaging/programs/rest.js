import assert from 'node:assert/strict';
import { App } from '@weppy/app';
import { Database, Field, Model } from '@weppy/orm';
import { docsModule, restModule } from '@weppy/rest';

class Note extends Model({ text: Field.string() }) {}
const db = new Database('sqlite://:memory:', { models: [Note] });
await db.createTables();
const app = new App().use(db.pipe);
restModule(app, Note, { prefix: '/notes', intentionallyOpen: true });
docsModule(app, { title: 'Notes', version: '1' });

const client = app.testClient();
assert.equal((await client.post('/notes', { json: { text: 'Hi' } })).status, 201);
assert.match((await client.get('/openapi.yaml')).text, /\/notes/);
const [, script] = /<script[^>]* src="([^"]+)"/.exec((await client.get('/docs')).text);
assert.equal((await client.get(script)).status, 200);
await db.close();
