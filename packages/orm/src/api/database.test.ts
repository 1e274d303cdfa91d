import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { signal } from '../connection/fixtures/harness.js';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, hasMany, Model } from '../index.js';

const Timestamps = Model({
  createdAt: Field.datetime({ default: () => new Date(), rw: [true, false] }),
});

class Author extends Model({
  name: Field.string({ validation: { presence: true }, unique: true }),
  posts: hasMany(() => Post),
  boss: belongsTo(() => Author, { optional: true }),
}) {}

class Post extends Model(Timestamps, {
  title: Field.string(),
  views: Field.int({ default: 0 }),
  author: belongsTo(() => Author),
}) {
  static tableName = 'articles';
  get heading() {
    return this.title.toUpperCase();
  }
  static popular() {
    return Post.where({ views: { $gte: 100 } });
  }
}

describeEngines('a first program', (engine) => {
  const suite = useDatabase(engine, [Author, Post]);

  it('creates, reads, changes and deletes rows', async () => {
    const author = await Author.insert({ name: 'Ann' });
    const { row, id, errors } = await Post.create({ title: 'Hi', author });
    expect(errors).toEqual({});
    expect(await Post.get(id)).toEqual(row);
    await Post.insert({ title: 'Big', author, views: 100 });
    expect((await Post.get({ title: 'Hi' })).heading).toBe('HI');
    const set = Post.where((p) => p.views.gt(2).and(p.title.contains('i'))).where({ author });
    const rows = await set.select({
      orderBy: ['-views', 'title'],
      paginate: [1, 20],
      include: ['author'],
    });
    expect(rows.map((post) => [post.title, post.author.name])).toEqual([['Big', 'Ann']]);
    expect(await set.update((p) => ({ views: p.views.add(1) }))).toBe(1);
    expect((await Post.all().popular().first()).views).toBe(101);
    expect(await set.delete()).toBe(1);
    expect(await Author.all().validateAndUpdate({ name: '' })).toEqual({
      updated: 0,
      errors: { name: 'Cannot be empty' },
    });
    const draft = Post.new({ title: 'Draft', author });
    expect(await draft.save()).toBe(true);
    const ann = await Author.get(author, { include: ['posts'] });
    expect(ann.posts.rows.column('title')).toEqual(['Hi', 'Draft']);
    expect(await Post.where({ author: { name: 'Ann' } }).count()).toBe(2);
    expect(JSON.parse(JSON.stringify(draft))).toEqual({
      id: draft.id,
      createdAt: draft.createdAt.toISOString(),
      title: 'Draft',
      views: 0,
      author,
      heading: 'DRAFT',
    });
  });

  it('stores neither of two writes when the transaction throws after them', async () => {
    const failing = suite.db.transaction(async () => {
      await Author.create({ name: 'Ann' });
      await new Promise((resolve) => setTimeout(resolve, 5));
      await Author.create({ name: 'Bob' });
      expect(await Author.all().count()).toBe(2);
      throw new Error('stop');
    });
    await expect(failing).rejects.toThrow('stop');
    expect(await Author.all().count()).toBe(0);
  });

  it('refuses a count of retries that is not one, and retries no other error', async () => {
    for (const retries of [-1, 1.5, '3', Infinity]) {
      await expect(suite.db.transaction(() => 1, { retries })).rejects.toThrow('a whole number');
    }
    let attempts = 0;
    const failing = () => Promise.reject(new Error(`attempt ${++attempts}`));
    await expect(suite.db.transaction(failing, { retries: 3 })).rejects.toThrow('attempt 1');
  });

  if (engine.name !== 'sqlite') {
    it('runs the victim of a deadlock again, with its saves undone and its hooks once', async () => {
      const { db } = suite;
      const keys = [await Author.insert({ name: 'Ann' }), await Author.insert({ name: 'Bob' })];
      const touch = (i) => Author.where({ id: keys[i] }).update({ boss: null, name: `n${i}` });
      const [locked, events] = [[signal(), signal()], []];
      const cross = (mine) => {
        const draft = Author.new({ name: `new ${mine}` });
        const work = async () => {
          await draft.save();
          await db.afterCommit(() => events.push('commit'));
          db.afterRollback(() => events.push('rollback'));
          await touch(mine);
          locked[mine].fire();
          await locked[1 - mine].fired;
          await db.transaction(() => touch(1 - mine), { retries: 5 });
          return draft;
        };
        return db.transaction(work, { retries: 2 });
      };
      for (const { id, name } of await Promise.all([cross(0), cross(1)])) {
        expect((await Author.get(id)).name).toBe(name);
      }
      expect(events.sort()).toEqual(['commit', 'commit', 'rollback']);
      expect(await Author.all().count()).toBe(4);
    });
  }

  if (engine.name === 'postgres') {
    it('retries a serialization failure as often as asked, and only when outermost', async () => {
      const { db } = suite;
      let attempts = 0;
      const conflict = async () => {
        attempts++;
        await sql`do $$ begin raise serialization_failure; end $$`.execute(db.kysely);
      };
      const count = async (around) => {
        attempts = 0;
        const run = around(() => db.transaction(conflict, { retries: 2 }));
        await expect(run).rejects.toMatchObject({ engineCode: '40001', httpStatus: 503 });
        return attempts;
      };
      expect(await count((run) => run())).toBe(3);
      expect(await count((run) => db.transaction(run))).toBe(1);
      expect(await count((run) => db.pipe.pipe({}, run))).toBe(1);
      expect(await count((run) => db.pipe.pipe({}, () => db.outsideTransaction(run)))).toBe(3);
    });
  }

  it('finds a model by its own name and by its table', async () => {
    const { db } = suite;
    expect([db.model('Post'), db.model('articles')]).toEqual([Post, Post]);
    expect(() => db.model('posts')).toThrow('There is no model or table "posts"');
    await Author.insert({ name: 'Ann' });
    expect(await db.where(Author.columns().name.eq('Ann')).count()).toBe(1);
    expect(await db.where(db.model('authors').columns().name.eq('Bob')).count()).toBe(0);
    expect(() => db.where(Post.columns().title.eq(Author.columns().name))).toThrow('Use join');
  });
});
