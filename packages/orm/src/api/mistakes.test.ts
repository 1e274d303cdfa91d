import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, hasMany, Model } from '../index.js';

class Note extends Model({
  text: Field.string(),
  stars: Field.int({ default: 0 }),
  parent: belongsTo(() => Note, { optional: true }),
  replies: hasMany(() => Note),
}) {}

describeEngines(
  'a mistake that the compiler would have caught',
  (engine) => {
    const suite = useDatabase(engine, [Note], () => Note.insert({ id: 1, text: 'kept' }));

    it.each([
      ['.concat()', () => Note.all().update((note) => ({ text: `${note.text}!` }))],
      ['.gt()', () => Note.where((note) => note.stars > 2).delete()],
      ['all takes no filter', () => Note.all({ id: 2 }).delete()],
      ['count takes no filter', () => Note.all().count({ id: 2 })],
      ['exists takes no filter', () => Note.all().exists({ id: 2 })],
      ['Await it', () => Note.create(Promise.resolve({ text: 'new' }))],
      ['Await it', () => Note.all().update(async () => ({ text: 'new' }))],
      ['Object.fromEntries', () => Note.write(new URLSearchParams('text=new'))],
      ['load()', () => Note.get(Note.ref(1))],
      ['Await a promise', () => Note.get(Promise.resolve(1))],
      ['{ $in: [...] }', () => Note.where({ id: [1, 2] }).delete()],
      ['Operators start with $', () => Note.where({ stars: { lt: 1 } }).delete()],
      ["'-id' for a descending", () => Note.first({ orderBy: { id: 'desc' } })],
      ['write through record.replies', () => Note.create({ replies: [] })],
      ['takes a function', () => suite.db.transaction(Promise.resolve())],
      ['no option "isolation"', () => suite.db.transaction(() => 1, { isolation: 'serializable' })],
    ])('changes nothing, and says: %s', async (advice, mistake) => {
      await expect(async () => mistake()).rejects.toThrow(advice);
      expect((await Note.all().select()).column('text')).toEqual(['kept']);
    });
  },
  ['sqlite'],
);
