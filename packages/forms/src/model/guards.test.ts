import { Database, Field, Model } from '@weppy/orm';
import { expect, it, onTestFinished } from 'vitest';
import { modelForm } from '../index.js';

it('shows no hidden value, hash or concealed file of a row, even when asked for the field', async () => {
  class Vault extends Model({
    title: Field.string(),
    note: Field.string({ rw: false }),
    pin: Field.password({ rw: [true, false] }),
    scan: Field.blob({ rw: [false, true] }),
  }) {}
  const passwords = { memoryCost: 64, timeCost: 1 };
  const db = new Database('sqlite://:memory:', { models: [Vault], passwords });
  onTestFinished(() => db.close());
  await db.createTables();
  const scan = new Uint8Array(4321);
  const row = await Vault.get(
    await Vault.insert({ title: 'Shown', note: 'private', pin: '1234', scan }),
  );
  for (const fields of [undefined, ['title', 'note', 'pin', 'scan']]) {
    const form = await modelForm(Vault, { row, fields }).load();
    expect(Object.keys(form.fields).filter((name) => name !== 'id')).toEqual(['title', 'scan']);
    expect(String(form)).not.toMatch(/private|argon2|4321|Current file/);
  }
});
