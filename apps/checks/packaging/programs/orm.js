import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database, Field, inspectDatabase, Model } from '@weppy/orm';

const url = `sqlite://${join(mkdtempSync(join(tmpdir(), 'weppy-')), 'notes.db')}`;
class Note extends Model({ text: Field.string() }) {}
const db = new Database(url, { models: [Note] });
await db.createTables();
assert.equal((await Note.get(await Note.insert({ text: 'Hi' }))).text, 'Hi');
await db.close();
assert.match((await inspectDatabase(url)).source, /export class Note extends/);

for (const [scheme, driver] of Object.entries({ postgres: 'pg', mysql: 'mysql2' })) {
  await assert.rejects(
    async () => {
      const other = new Database(`${scheme}://127.0.0.1/notes`, { models: [Note] });
      await Note.all()
        .count()
        .finally(() => other.close());
    },
    new RegExp(`install ${driver}`),
  );
}
