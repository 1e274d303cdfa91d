import { inspect } from 'node:util';
import { describeEngines } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, hasMany, Model } from '../index.js';

describeEngines('rows that writers share', (engine) => {
  const upload = () => Field.upload({ optional: true });
  class Tag extends Model({
    icon: upload(),
    pins: hasMany(() => Pin),
    posts: hasMany(() => Post, { via: 'pins' }),
  }) {}
  class Post extends Model({
    photo: upload(),
    previous: upload(),
    password: Field.password({ optional: true }),
    pin: Field.string({ optional: true, validation: { crypt: true } }),
    views: Field.int({ default: 0 }),
    labels: hasMany(() => Label),
    pins: hasMany(() => Pin),
    tags: hasMany(() => Tag, { via: 'labels' }),
    pinned: hasMany(() => Tag, { via: 'pins' }),
  }) {}
  class Pin extends Model({ post: belongsTo(() => Post), tag: belongsTo(() => Tag) }) {}
  class Label extends Model(Pin, {}) {
    static indexes = { once: { fields: ['post', 'tag'], unique: true } };
  }
  const suite = useDatabase(engine, [Tag, Post, Pin, Label]);
  const made = async (model, values = {}) => (await model.create(values)).row;
  const file = (name) => new File([name], name);
  const times = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)));

  it('keep a file while any upload field of any row names it', async () => {
    const post = await made(Post, { photo: file('old') });
    post.previous = post.photo;
    post.photo = file('new');
    await post.save({ raiseOnError: true });
    expect(await suite.files()).toEqual(['new', 'old']);
    await Post.all().update((p) => ({ photo: p.previous, previous: p.photo }));
    expect(await suite.files()).toEqual(['new', 'old']);
    const tag = await made(Tag, { icon: post.previous });
    await post.destroy();
    expect(await suite.files()).toEqual(['old']);
    await tag.updateRecord({ icon: null });
    expect(await suite.files()).toEqual([]);
  });

  it('are linked once by adds at the same time, with or without a unique index', async () => {
    for (const around of [(work) => work(), (work) => suite.db.transaction(work)]) {
      const [post, tag] = [await made(Post), await made(Tag)];
      const results = [
        ...(await around(() => times(4, () => post.tags.add(tag)))),
        ...(await around(() =>
          times(4, (at) => (at % 2 ? post.pinned.add(tag) : tag.posts.add(post))),
        )),
      ];
      expect(results).toEqual(Array(8).fill({ errors: {} }));
      expect([await post.labels.count(), await post.pins.count()]).toEqual([1, 1]);
    }
    expect((await (await made(Post)).pinned.add(-1)).errors).toEqual({ tag: 'Invalid value' });
  });

  if (engine.name === 'postgres') {
    it('can be locked or upserted by two transactions that have each added a child', async () => {
      const [post, tag] = [await made(Post), await made(Tag)];
      const arrivals = [0, 1].map(() => ({}));
      const both = Promise.all(
        arrivals.map((one) => new Promise((resolve) => Object.assign(one, { resolve }))),
      );
      await times(2, (at) =>
        suite.db.transaction(async () => {
          await Pin.insert({ post, tag });
          arrivals[at].resolve();
          await both;
          await (at ? Post.get(post.id, { lock: true }) : Post.upsert({ id: post.id, views: 1 }));
        }),
      );
      expect(await Pin.all().count()).toBe(2);
    });
  }

  it('say that a password has changed, and show neither it nor its hash', async () => {
    const post = await made(Post, { password: 'old secret' });
    const heard = [];
    onTestFinished(
      Post.on('afterCommit', (_, { changes, values }) => heard.push({ changes, values })),
    );
    post.assign({ password: 'new secret', pin: 'a secret' });
    const hidden = { password: ['[hidden]', '[hidden]'], pin: [null, '[hidden]'] };
    expect([post.changes, post.getValueChange('password')]).toEqual([hidden, hidden.password]);
    await post.save({ raiseOnError: true });
    expect(heard.at(-1).changes).toEqual(hidden);
    expect(inspect(heard, { depth: null })).not.toContain('secret');
  });
});
