import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, hasMany, Model } from '../index.js';

describeEngines('subqueries', (engine) => {
  class Writer extends Model({ name: Field.string(), posts: hasMany(() => Post) }) {}
  class Post extends Model({ author: belongsTo(() => Writer), views: Field.int() }) {
    static popular() {
      return Post.where((post) => post.views.gt(1));
    }
  }
  useDatabase(engine, [Writer, Post], async () => {
    await Writer.insertMany([1, 2].map((id) => ({ id, name: `w${id}` })));
    const posts = [
      [1, 1],
      [1, 5],
      [1, 3],
      [2, 9],
      [2, 5],
    ];
    await Post.insertMany(posts.map(([author, views], at) => ({ id: at + 1, author, views })));
  });
  const ids = async (set) => (await set.select({ orderBy: 'id' })).column('id');
  const siblings = (p) => Post.where((q) => q.author.eq(p.author));
  const isBest = (p) => p.views.belongs(siblings(p).subquery((q) => q.views.max()));

  it('tell the outer row from their own, in one table', async () => {
    expect(await ids(Post.where(isBest))).toEqual([2, 4]);
    // The same statement but for the outer column must not be served from the cache.
    const own = () => Post.where((q) => q.author.eq(q.author)).subquery((q) => q.views.max());
    expect(await ids(Post.where((p) => p.views.belongs(own())))).toEqual([4]);
  });

  it('keep the columns of sets, scopes and filters that were made elsewhere', async () => {
    const modest = Post.where((q) => q.views.lt(9));
    const { id } = Post.columns();
    const rivals = (p) =>
      modest
        .popular()
        .where({ views: { $gt: 0 } })
        .where(id.gt(0))
        .where((q) => q.author.eq(p.author));
    expect(
      await ids(Post.where((p) => p.views.belongs(rivals(p).subquery((q) => q.views.min())))),
    ).toEqual([3, 5]);
  });

  it('tell joined tables apart, inside and outside', async () => {
    const namesakes = (outer) =>
      Post.all()
        .join('author')
        .where((_, { author }) => author.name.eq(outer.name));
    const set = Post.all()
      .join('author')
      .where((p, { author }) => p.views.belongs(namesakes(author).subquery((q) => q.views.min())));
    expect(await ids(set)).toEqual([1, 5]);
    expect(await set.delete()).toBe(2);
    expect(await ids(Post.all())).toEqual([2, 3, 4]);
  });

  it('choose the rows of an update or a delete before any is changed', async () => {
    expect(await Post.where(isBest).update({ views: 0 })).toBe(2);
    expect(await Post.where(isBest).delete()).toBe(2);
    expect(await ids(Post.all())).toEqual([1, 2, 4]);
  });

  it('take a limit for each outer row', async () => {
    const top = (limit) =>
      Post.where((p) => p.id.belongs(siblings(p).subquery('id', { orderBy: '-views', limit })));
    expect(await ids(top(1))).toEqual([2, 4]);
    if (await engine.isMariaDb()) await expect(ids(top(2))).rejects.toThrow("doesn't yet support");
    else expect(await ids(top(2))).toEqual([2, 3, 4, 5]);
  });

  it("refuse to run alone with another query's columns", async () => {
    let alone: unknown;
    Post.where((p) => {
      alone = siblings(p);
      return p.id.gt(0);
    });
    await expect(alone.delete()).rejects.toThrow('can run only inside that query');
    expect(await Post.all().count()).toBe(5);
  });
});
