import { rmSync } from 'node:fs';
import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { Field } from '../index.js';
import { createProject, table } from './fixtures/project.js';

const posts = (labels, options = {}) =>
  table('posts', {
    state: Field.enum(labels, { default: labels[0], ...options }),
    seen: Field.list(Field.enum(labels), { default: [labels[0]] }),
  });
const states = async (Post) =>
  (await Post.all().select({ orderBy: 'id' })).map((it) => [it.state, it.seen]);

describeEngines('the labels of an enum', (engine) => {
  const odd = `it's "é" \\ 50%`;

  it.each([
    ['a check', undefined],
    ['a native type', { postgres: 'post_state', mysql: 'enum' }],
  ])('are added, renamed and removed under %s, and back', async (_, columnType) => {
    const project = await createProject(engine);
    const { query, migrateTo } = { ...project, migrateTo: project.migrateTo.bind(project) };
    const version = (...labels) => posts(labels, { columnType });
    const insert = (state) => query(`insert into posts (state) values ('${state}')`);
    let Post = version('draft', odd);
    await migrateTo([Post]);
    await Post.insert({ state: odd, seen: [odd, 'draft', odd] });
    await insert('draft');
    await expect(insert('sent')).rejects.toThrow();

    await migrateTo([version('draft', 'sent', odd)]);
    await insert('sent');
    await expect(migrateTo([version('Draft', 'sent', odd)])).rejects.toMatchObject({
      losses: [
        { kind: 'label', target: 'posts.state.draft', candidates: ['Draft'] },
        { kind: 'label', target: 'posts.seen.draft' },
      ],
    });
    const renames = Object.fromEntries(
      ['state', 'seen'].flatMap((it) => [
        [`posts.${it}.draft`, 'Draft'],
        [`posts.${it}.sent`, odd],
        [`posts.${it}.${odd}`, 'sent'],
      ]),
    );
    Post = version('Draft', 'sent', odd);
    await migrateTo([Post], { renames });
    await query('insert into posts (id) values (9)');
    expect(await states(Post)).toEqual([
      ['sent', ['sent', 'Draft', 'sent']],
      ['Draft', ['Draft']],
      [odd, ['Draft']],
      ['Draft', ['Draft']],
    ]);
    expect(await project.migrations.drift()).toEqual([]);

    const allowDrop = ['posts.state', 'posts.seen.sent'];
    await expect(migrateTo([version('Draft', odd)], { allowDrop })).rejects.toThrow(
      'the label "sent" cannot be removed, as the row with id 1 holds it',
    );
    await query("update posts set state = 'Draft' where id = 1");
    await expect(project.migrations.up()).rejects.toThrow(/posts.seen.*row with id 1 holds it/);
    await query('delete from posts where id = 1');
    await project.migrations.up();
    await expect(insert('sent')).rejects.toThrow();

    await project.migrations.down({ steps: 2 });
    Post = version('draft', 'sent', odd);
    expect(await (await project.use(Post)).drift()).toEqual([]);
    expect((await states(Post)).map(([state]) => state)).toEqual(['draft', 'sent', 'draft']);
    await query('delete from posts');
    await project.migrations.down({ all: true });
  });

  it('follow their column through a rename, and can be the default as soon as they are added', async () => {
    const project = await createProject(engine);
    const columnType = { postgres: 'post_kind' };
    await project.migrateTo([
      table('posts', { a: Field.enum(['x', '😀']), kind: Field.enum(['x'], { columnType }) }),
    ]);
    await project.query("insert into posts (a, kind) values ('😀', 'x')");
    const Note = table('notes', {
      b: Field.enum(['y', '😀', 'z']),
      c: Field.enum(['p', 'q'], { default: 'q' }),
      kind: Field.enum(['x', 'y'], { columnType, default: 'y' }),
    });
    const migrations = await project.use(Note);
    await migrations.generate('', {
      renames: { posts: 'notes', 'posts.a': 'b', 'posts.a.x': 'y' },
    });
    expect((await migrations.up({ dryRun: true }))[0].statements.join()).toContain("'z'");
    await migrations.up();
    await project.query("insert into notes (b) values ('z')");
    for (const values of ["'x', 'p'", "'z', 'x'"])
      await expect(project.query(`insert into notes (b, c) values (${values})`)).rejects.toThrow();
    expect(await project.query('select b, c, kind from notes order by id')).toEqual([
      { b: '😀', c: 'q', kind: 'x' },
      { b: 'z', c: 'q', kind: 'y' },
    ]);
    expect(await migrations.drift()).toEqual([]);
    await project.query("delete from notes where b = 'z'");
    await migrations.down();
  });

  it('come from strings and go back to them, as do uuids and unbounded decimals', async () => {
    const project = await createProject(engine);
    const id = '0190a1b2-c3d4-4e5f-8a6b-7c8d9e0f1a2b';
    const plain = () =>
      table('t', {
        state: Field.string({ length: 9, default: 'a' }),
        code: Field.string({ default: id }),
        codes: Field.list(Field.string()),
        sum: Field.text(),
      });
    const typed = () =>
      table('t', {
        state: Field.enum(['a', 'b'], { default: 'a' }),
        code: Field.uuid({ default: id }),
        codes: Field.list(Field.uuid()),
        sum: Field.decimal(),
      });
    let T = plain();
    await project.migrateTo([T]);
    await T.insert({ state: 'c', code: 'abc', codes: [id], sum: '100.125' });
    T = typed();
    await expect(project.migrateTo([T], { allowDrop: true })).rejects.toThrow(/id 1.*to enum/);
    await project.query("update t set state = 'b'");
    await expect(project.migrations.up()).rejects.toThrow(/id 1.*to uuid/);
    await project.query(`update t set code = '${id.toUpperCase()}'`);
    await project.migrations.up();
    const row = { id: 1, state: 'b', code: id, codes: [id], sum: '100.125' };
    expect((await T.where({ code: id }).first()).asDict()).toEqual(row);
    await expect(project.query("update t set state = 'c'")).rejects.toThrow();
    expect(await project.migrations.drift()).toEqual([]);

    T = plain();
    expect((await project.migrateTo([T])).warnings).toEqual([]);
    expect((await T.get(1)).asDict()).toEqual(row);
    await project.query("update t set state = 'c', code = 'abc'");
  });

  it('change in a type or a check that another tool made', async () => {
    const project = await createProject(engine);
    const { query } = project;
    const isPostgres = engine.name === 'postgres';
    if (isPostgres) await query("create type mood as enum ('sad', 'ok', 'unknown')");
    const type = { postgres: 'mood', mysql: "enum('sad', 'ok', 'unknown')", sqlite: 'text' }[
      engine.name
    ];
    await query(`create table people (id integer primary key, a ${type} not null default 'ok',
      b ${type} not null, c varchar(3) not null check (c in ('sad', 'ok')))`);
    if (isPostgres) await query('create view moods as select a from people');
    await query("insert into people values (1, 'sad', 'ok', 'ok')");
    const people = (labels, b = labels) =>
      table('people', { a: Field.enum(labels), b: Field.enum(b), c: Field.enum(labels) });
    await (await project.use(people(['sad', 'ok']))).generate();
    await project.migrations.markApplied();

    if (isPostgres) {
      const migrations = await project.use(people(['sad', 'fine'], ['sad', 'ok']));
      const renames = { 'people.a.ok': 'fine', 'people.c.ok': 'fine' };
      const { path } = await migrations.generate('', { renames });
      await expect(migrations.up()).rejects.toThrow('people.b has the same type');
      rmSync(path);
    }
    const renames = Object.fromEntries(
      [...'abc'].flatMap((it) => [
        [`people.${it}.ok`, 'sad'],
        [`people.${it}.sad`, 'ok'],
      ]),
    );
    await project.migrateTo([people(['ok', 'sad', 'glad'])], { renames });
    await query("insert into people (id, b, c) values (2, 'glad', 'glad')");
    await query("update people set b = 'unknown' where id = 2");
    await expect(query("update people set c = 'no'")).rejects.toThrow();
    expect(await query('select a, b, c from people order by id')).toEqual([
      { a: 'ok', b: 'sad', c: 'sad' },
      { a: 'sad', b: 'unknown', c: 'glad' },
    ]);
    await query('delete from people where id = 2');
    await project.migrations.down();
    expect(await query('select a, b, c from people')).toEqual([{ a: 'sad', b: 'ok', c: 'ok' }]);
  });
});
