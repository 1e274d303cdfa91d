import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useDatabase } from './fixtures/suite.js';
import { belongsTo, Field, hasMany, Model } from './index.js';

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
