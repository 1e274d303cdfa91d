import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { belongsTo, Field, MigrationDataLossError } from '../index.js';
import { createProject, table } from './fixtures/project.js';

function blog({ authors = 'authors', author = {}, post = { name: Field.string() } } = {}) {
  const Author = table(authors, { email: Field.string({ unique: true }), ...author });
  return [Author, table('posts', { author: belongsTo(() => Author), ...post })];
}

describeEngines('generating migrations', (engine) => {
  async function withPost(options) {
    const project = await createProject(engine);
    const [Author, Post] = blog(options);
    await project.migrateTo([Author, Post]);
    await Post.insert({ author: await Author.insert({ email: 'ann@example.com' }), name: 'Hello' });
    return project;
  }

  it('writes nothing when the models agree with the files', async () => {
    const { migrations, directory } = await withPost();
    expect(await migrations.generate('again')).toBeNull();
    expect(readdirSync(directory)).toHaveLength(1);
  });

  it('refuses to guess at a rename, and reports the choices', async () => {
    const project = await withPost();
    const migrations = await project.use(
      ...blog({
        authors: 'writers',
        post: { views: Field.int({ default: 0 }), title: Field.string() },
      }),
    );
    const error = await migrations.generate('rename').catch((it) => it);
    expect(error).toBeInstanceOf(MigrationDataLossError);
    expect(error.losses).toMatchObject([
      { kind: 'table', target: 'authors', candidates: ['writers'] },
      { kind: 'column', target: 'posts.name', candidates: ['title', 'views'] },
    ]);
    expect(error.message).toContain("renames: { 'posts.name': 'title' }");
    await expect(migrations.generate('x', { allowDrop: ['authors'] })).rejects.toThrow(
      'posts.name is dropped',
    );
    await expect(migrations.generate('x', { renames: { 'posts.nmae': 'title' } })).rejects.toThrow(
      'no such table or column',
    );
    await expect(migrations.generate('x', { renames: { 'posts.name': 'titel' } })).rejects.toThrow(
      'the model has no such column',
    );
    const renames = { authors: 'writers', 'posts.name': 'title' };
    expect((await migrations.generate('x', { renames, dryRun: true })).steps).toContain(
      'rename table authors to writers',
    );
    expect(readdirSync(project.directory)).toHaveLength(1);

    await migrations.generate('rename', { renames });
    await migrations.up();
    expect(await project.query('select * from posts')).toEqual([
      { id: 1, author: 1, title: 'Hello', views: 0 },
    ]);
    expect(await migrations.generate('again')).toBeNull();
    await migrations.down();
    expect(await project.query('select * from posts')).toEqual([
      { id: 1, author: 1, name: 'Hello' },
    ]);
    await project.query('delete from authors');
    expect(await project.query('select * from posts')).toEqual([]);
  });

  it('swaps two names, and renames onto a name that is dropped', async () => {
    const post = () => ({ name: Field.string(), other: Field.string({ default: 'Other' }) });
    const project = await withPost({ post: post() });
    await project.migrateTo(blog({ post: post() }), {
      renames: { 'posts.name': 'other', 'posts.other': 'name' },
    });
    expect(await project.query('select name, other from posts')).toEqual([
      { name: 'Other', other: 'Hello' },
    ]);
    const renames = { 'posts.other': 'name' };
    await expect(project.migrateTo(blog(), { renames })).rejects.toThrow('posts.name is dropped');
    await project.migrateTo(blog(), { renames, allowDrop: ['posts.name'] });
    expect(await project.query('select * from posts')).toEqual([
      { id: 1, author: 1, name: 'Hello' },
    ]);
    await project.migrations.down({ steps: 2 });
    expect(await project.query('select name from posts')).toEqual([{ name: 'Hello' }]);
  });

  it('narrows only when told to, and then only values that fit', async () => {
    const project = await withPost();
    const models = () => blog({ post: { name: Field.string({ length: 3 }) } });
    await expect(project.migrateTo(models())).rejects.toThrow(
      'posts.name narrows from string(255) to string(3)',
    );
    await expect(project.migrateTo(models(), { allowDrop: true })).rejects.toThrow('row with id 1');
    await project.query("update posts set name = 'Hi'");
    expect(await project.migrations.up()).toHaveLength(1);
  });

  it('adds required columns to a table with rows', async () => {
    const project = await withPost();
    const [Author, Post] = blog({
      post: {
        name: Field.string(),
        body: Field.text(),
        price: Field.decimal({ precision: 6, scale: 2, default: '1.50' }),
        data: Field.json({ default: () => ({ quote: "it's \\" }) }),
        made: Field.datetime({ default: () => new Date(86_400_123) }),
        big: Field.bigint(),
      },
    });
    await project.migrateTo([Author, Post], { fill: { 'posts.big': 1152735103331642317n } });
    expect((await Post.get(1)).asDict()).toMatchObject({
      body: '',
      price: '1.50',
      data: { quote: "it's \\" },
      made: new Date(86_400_123),
      big: 1152735103331642317n,
    });
    await expect(
      project.query("insert into posts (author, name) values (1, 'no fill remains')"),
    ).rejects.toThrow(/not-null/i);
  });

  it('invents no value: not for a bare column, and no token shared by every row', async () => {
    const project = await withPost();
    const migrations = await project.use(
      ...blog({
        post: {
          name: Field.string(),
          rank: Field.int(),
          token: Field.string({ default: () => randomUUID() }),
          secret: Field.password({ default: 'hunter2' }),
        },
      }),
    );
    await expect(migrations.generate('x', { fill: { 'posts.rnak': 1 } })).rejects.toThrow(
      'posts.rnak',
    );
    await expect(migrations.generate('x', { fill: { 'posts.rank': 'high' } })).rejects.toThrow(
      'fill for posts.rank',
    );
    const { warnings, source } = await migrations.generate('add');
    expect(warnings.map((text) => text.split(' ')[0])).toEqual([
      'posts.rank',
      'posts.token',
      'posts.secret',
    ]);
    expect(source).not.toContain('hunter2');
    await expect(migrations.up()).rejects.toThrow('required and the table has rows');
    expect(await project.columns('posts')).toEqual(['author', 'id', 'name']);
  });

  it('makes a column required only if its nulls have a replacement', async () => {
    const project = await withPost({
      post: { name: Field.string(), rank: Field.int({ optional: true }) },
    });
    await expect(
      project.migrateTo(blog({ post: { name: Field.string(), rank: Field.int() } })),
    ).rejects.toThrow('some rows hold null');
    await project.query('update posts set "rank" = 2');
    await project.migrations.up();
    await expect(project.query('update posts set "rank" = null')).rejects.toThrow(/null/i);
  });

  it('widens a key with the references to it, and reuses no id', async () => {
    const project = await withPost();
    await project.query("insert into authors (email) values ('gone@example.com')");
    await project.query('delete from authors where id = 2');
    const [Author, Post] = blog({ author: { id: Field.bigint({ primaryKey: true }) } });
    await project.migrateTo([Author, Post]);
    expect(await Author.insert({ email: 'new@example.com' })).toBe(3n);
    expect((await Post.get(1)).author.id).toBe(1n);
    await expect(Post.insert({ author: 99n })).rejects.toThrow(/foreign key|invalid|refer/i);
    await project.migrations.down();
    await project.query('delete from authors where id = 1');
    expect(await project.query('select * from posts')).toEqual([]);
  });

  it('moves the primary key to another column and back', async () => {
    const project = await createProject(engine);
    await project.migrateTo([table('tags', { code: Field.string() })]);
    await project.query("insert into tags (code) values ('a'), ('b')");
    await project.migrateTo([table('tags', { code: Field.string({ primaryKey: true }) })], {
      allowDrop: ['tags.id'],
    });
    await expect(project.query("insert into tags (code) values ('a')")).rejects.toThrow(
      /unique|duplicate|already/i,
    );
    await project.migrations.down();
    await project.query("insert into tags (code) values ('a')");
    expect(await project.query('select id from tags order by id')).toEqual([
      { id: 1 },
      { id: 2 },
      { id: 3 },
    ]);
  });

  it('keeps partial and expression indexes through renames and type changes', async () => {
    const project = await createProject(engine);
    const version = (name, column, field) =>
      table(
        name,
        { [column]: field, live: Field.bool() },
        {
          indexes: {
            folded: {
              fields: [],
              expressions: [`lower("${column}")`],
              unique: true,
              where: '"live" = true',
            },
            plain: { fields: [column, 'live'] },
            exact: { fields: [column, 'live'], unique: true },
          },
        },
      );
    const check = async (name, column) => {
      const insert = (word, live) =>
        project.query(`insert into ${name} (${column}, live) values ('${word}', ${live})`);
      await insert('Ann', true);
      await insert('ann', false);
      await expect(insert('ANN', true)).rejects.toThrow(/unique|duplicate|already/i);
      await expect(insert('ann', false)).rejects.toThrow(/unique|duplicate|already/i);
      await project.query(`delete from ${name}`);
    };
    await project.migrateTo([version('users', 'nick', Field.string())]);
    await check('users', 'nick');
    await project.migrateTo([version('people', 'handle', Field.text())], {
      renames: { users: 'people', 'users.nick': 'handle' },
    });
    await check('people', 'handle');
    await project.migrations.down();
    await check('users', 'nick');
  });

  it('gives a renamed table’s old name to a new table', async () => {
    const project = await withPost();
    const [Author, Post] = blog();
    const Old = table('archive', { author: belongsTo(() => Author), name: Field.string() });
    await project.migrateTo([Author, Old, Post], { renames: { posts: 'archive' } });
    expect([await Old.all().count(), await Post.all().count()]).toEqual([1, 0]);
    await project.migrations.down();
    expect(await project.query('select name from posts')).toEqual([{ name: 'Hello' }]);
  });

  it('adopts tables that createTables made', async () => {
    const project = await createProject(engine);
    const migrations = await project.use(...blog());
    await project.db.createTables();
    await migrations.generate('start');
    await expect(migrations.up()).rejects.toThrow('markApplied');
    await migrations.markApplied();
    await project.migrateTo([table('posts', { name: Field.string() })], { allowDrop: true });
    expect(await project.tables()).toEqual(['posts']);
    expect(await project.columns('posts')).toEqual(['id', 'name']);
  });
});
