import { readFileSync } from 'node:fs';
import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { belongsTo, Field, Migrations } from '../index.js';
import { createProject, table } from './fixtures/project.js';

// Each dump is a database that ran the first file; MySQL's also ran one step of the second.
const directory = new URL('./fixtures/frozen/format-1/', import.meta.url);

async function restore(engine, project, folder) {
  let dump = readFileSync(new URL(`${engine.name}.sql`, folder), 'utf8');
  // The dumps are MariaDB's; on MySQL weppy writes the same statements with this collation.
  if (!(await engine.isMariaDb())) dump = dump.replaceAll('utf8mb4_nopad_bin', 'utf8mb4_0900_bin');
  for (const statement of dump.split(';\n').filter(Boolean))
    await sql.raw(statement).execute(project.db.kysely);
}

describeEngines('format 1 files and bookkeeping', (engine) => {
  it('still migrate, up and down', async () => {
    const project = await createProject(engine);
    await restore(engine, project, directory);
    const Author = table('authors', {
      email: Field.string({ unique: true }),
      live: Field.bool({ default: true }),
    });
    const Post = table('posts', {
      id: Field.bigint({ primaryKey: true }),
      author: belongsTo(() => Author, { onDelete: 'restrict' }),
      title: Field.text(),
      price: Field.decimal({ precision: 8, scale: 2, default: '1.5' }),
      tags: Field.list(Field.string(), { default: [] }),
      cover: Field.blob({ default: new Uint8Array([0, 255]) }),
      made: Field.datetime(),
    });
    await project.use(Author, Post, table('notes', { n: Field.int({ primaryKey: true }) }));
    const migrations = new Migrations(project.db, { directory });

    expect(await migrations.status()).toEqual({
      applied: ['20260101000000_start'],
      pending: ['20260102000000_every_step'],
      missing: [],
      unfinished: engine.name === 'mysql' ? '20260102000000_every_step' : null,
    });
    await migrations.up();
    const post = await Post.get(1);
    expect(post.asDict()).toMatchObject({
      title: 'HELLO',
      price: '1.50',
      tags: [],
      made: new Date('2026-01-02T03:04:05.678Z'),
    });
    expect([...post.cover]).toEqual([0, 255]);
    expect(
      (await migrations.generate('only the hand-made key differs', { dryRun: true })).steps,
    ).toEqual(['alter column notes.n to int']);
    await migrations.down({ all: true });
    expect(await project.tables()).toEqual([]);
  });

  it('still tell a file that was marked from one that ran', async () => {
    const project = await createProject(engine);
    const folder = new URL('./fixtures/frozen/format-1-origin/', import.meta.url);
    await restore(engine, project, folder);
    const runs = await new Migrations(project.db, { directory: folder }).down({ all: true });
    expect(runs.map((run) => run.unmarked)).toEqual([undefined, true]);
    expect(await project.tables()).toEqual(['adopted']);
  });

  it('still match their checksums, and still make enums, uuids and defaults', async () => {
    const project = await createProject(engine);
    const folder = new URL('./fixtures/frozen/format-1-checksum/', import.meta.url);
    await restore(engine, project, folder);
    const labels = Field.enum(['open', "won't"]);
    const fields = { state: labels, seen: Field.list(labels), total: Field.decimal() };
    const Order = table('orders', { id: Field.uuid({ primaryKey: true }), ...fields });
    await project.use(Order);
    const migrations = new Migrations(project.db, { directory: folder });
    expect((await migrations.status()).edited).toBeUndefined();
    const row = { state: 'open', seen: ['open'], total: '1.5' };
    await migrations.up();
    expect((await Order.all().first()).asDict()).toMatchObject(row);
    await migrations.down({ all: true });
    await migrations.up();
    expect((await Order.all().first()).asDict()).toMatchObject(row);
    expect(await project.query('select twice from orders')).toEqual([{ twice: 4 }]);
  });
});
