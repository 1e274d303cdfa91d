import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEngines, sourceNodeArguments } from '@weppy/test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Database, Migrations } from '../index.js';
import { createProject } from './fixtures/project.js';

function migrateElsewhere({ url, directory }) {
  const script = join(import.meta.dirname, 'fixtures/migrate-process.ts');
  const child = fork(script, [url, directory], { execArgv: [...sourceNodeArguments] });
  const events = [];
  child.on('message', (event) => events.push(event));
  const exited = once(child, 'exit');
  onTestFinished(() => void child.kill('SIGKILL'));
  const reach = (match) =>
    vi.waitFor(() => expect(events).toContainEqual(expect.objectContaining(match)), {
      timeout: 50_000,
      interval: 20,
    });
  return { child, exited, reach };
}

describeEngines('migrating from several processes', (engine) => {
  /** A project whose pending migration stops at its third step until `release` is called. */
  async function withHeldMigration() {
    const project = await createProject(engine);
    const gate = join(project.directory, 'gate');
    project.write(
      '1_start',
      `m.createTable('t', { columns: { id: { type: 'int', autoIncrement: true }, n: { type: 'int' } } }); m.sql('insert into t (n) values (1)');`,
    );
    await project.migrations.up();
    project.write(
      '2_held',
      `m.alterColumn('t', 'n', { type: 'bigint' });
      m.addColumn('t', 'extra', { type: 'int', fill: 5 });
      m.run(async (db, { sql }) => {
        await sql\`update t set n = n + 1\`.execute(db);
        process.send?.({ type: 'held' });
        const { existsSync } = process.getBuiltinModule('node:fs');
        while (!existsSync(${JSON.stringify(gate)})) await new Promise((resolve) => setTimeout(resolve, 20));
      });`,
    );
    return { ...project, release: () => writeFileSync(gate, '') };
  }

  it('lets one migrate while the other waits', { timeout: 60_000 }, async () => {
    const project = await withHeldMigration();
    const first = migrateElsewhere(project);
    await first.reach({ type: 'held' });
    const { directory } = project;
    const db = new Database(project.url, { busyTimeout: 200 });
    onTestFinished(() => db.close());
    expect((await new Migrations(db, { directory }).status()).pending).toEqual(['2_held']);
    await expect(new Migrations(db, { directory, lockTimeout: 0 }).up()).rejects.toThrow(
      'migration lock',
    );

    const onProgress = (event) => event.type === 'waiting' && project.release();
    expect(await new Migrations(db, { directory, onProgress }).up()).toEqual([]);
    await first.reach({ type: 'finished', names: ['2_held'] });
    expect(await project.query('select * from t')).toEqual([{ id: 1, n: 2, extra: 5 }]);
  });

  it('survives SIGKILL half way, and finishes at the next run', { timeout: 60_000 }, async () => {
    const project = await withHeldMigration();
    const { child, reach, exited } = migrateElsewhere(project);
    await reach({ type: 'held' });
    child.kill('SIGKILL');
    await exited;
    const old = { id: 1, n: 1 };
    expect(await project.query('select * from t')).toEqual([
      engine.name === 'mysql' ? { ...old, extra: 5 } : old,
    ]);
    project.release();
    expect(await project.migrations.up()).toHaveLength(1);
    expect(await project.query('select * from t')).toEqual([{ id: 1, n: 2, extra: 5 }]);
  });

  if (engine.name !== 'sqlite')
    it('takes the lock of every release, and frees it after a failure', async () => {
      const { db, url, directory, write, query } = await createProject(engine);
      const hash = createHash('sha1').update(new URL(url).pathname.slice(1)).digest('hex');
      const name = `'weppy_migrations_${hash}'`;
      const [take, free] =
        engine.name === 'mysql'
          ? [`get_lock(${name}, 0)`, `release_lock(${name})`]
          : ['pg_try_advisory_lock(512802975865)', 'pg_advisory_unlock(512802975865)'];
      const other = new Database(url);
      onTestFinished(() => other.close());
      const migrations = new Migrations(other, { directory, lockTimeout: 0 });
      write('1_fails', "m.sql('nonsense');");
      await expect(migrations.up()).rejects.toThrow('(nonsense)');
      // A transaction keeps to one server connection, even behind a pooler.
      await db.transaction(async () => {
        expect(Number((await query(`select ${take} as taken`))[0].taken)).toBe(1);
        await expect(migrations.up()).rejects.toThrow('migration lock');
        await query(`select ${free}`);
      });
    });

  if (engine.name === 'mysql')
    it('finishes any step that ran but was never marked as finished', async () => {
      const { migrations, write, query, tables } = await createProject(engine);
      const steps = [
        "m.createTable('a', { columns: { id: { type: 'int' }, s: { type: 'string' } } });",
        "m.setPrimaryKey('a', ['id']);",
        "m.addColumn('a', 'n', { type: 'int', fill: 1 });",
        "m.alterColumn('a', 's', { type: 'bool' });",
        "m.addIndex('a', 'one', { columns: ['n'], unique: true, where: 's = 1' });",
        "m.renameIndex('a', 'one', 'two');",
        "m.dropIndex('a', 'two');",
        "m.addForeignKey('a', { columns: ['n'], table: 'a', references: ['id'] });",
        "m.dropForeignKey('a', ['n']);",
        "m.renameColumn('a', 'n', 'k');",
        "m.dropColumn('a', 'k');",
        "m.renameTable('a', 'b');",
        "m.dropTable('b');",
      ];
      for (const at of steps.keys()) {
        write('1_all', `${steps.slice(0, at + 1).join('\n')} m.sql('nonsense');`);
        await expect(migrations.up()).rejects.toThrow('(nonsense)');
        await query(
          'update weppy_migration_steps set finished = 0 order by "position" desc limit 1',
        );
      }
      write('1_all', steps.join('\n'));
      await migrations.up();
      expect(await tables()).toEqual([]);
    });
});
