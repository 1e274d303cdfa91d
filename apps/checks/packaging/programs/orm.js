import assert from 'node:assert/strict';
import { Database, Field, Model } from '@weppy/orm';

class Note extends Model({ text: Field.string() }) {}
const db = new Database('sqlite://:memory:', { models: [Note] });
await db.createTables();
assert.equal((await Note.get(await Note.insert({ text: 'Hi' }))).text, 'Hi');
await db.close();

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
