import { describeEngines } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { Database, Field, Migrations } from '../../../index.js';
import { createProject, table } from '../../../migrations/fixtures/project.js';

const post = () => table('posts', { title: Field.string({ index: true }) });

describeEngines(
  'a search_path of several schemas',
  (engine) => {
    /** A project that is migrated in `public`, and a way to open it with another schema first. */
    async function migratedInPublic() {
      const project = await createProject(engine);
      await project.migrateTo([post()]);
      const open = (schema, models = [post()]) => {
        const url = new URL(project.url);
        if (engine.server === 'pgbouncer') url.searchParams.set('schema', schema);
        else url.searchParams.set('options', `-c search_path="${schema}",public`);
        const db = new Database(url.href, { models });
        onTestFinished(() => db.close());
        return { db, migrations: new Migrations(db, { directory: project.directory }) };
      };
      const tablesIn = async (schema) =>
        (
          await project.query(
            `select tablename from pg_tables where schemaname = '${schema}' order by 1`,
          )
        ).map((row) => row.tablename);
      return { ...project, open, tablesIn };
    }

    it('gives a tenant tables and a record of its own', async () => {
      const { open, query, tablesIn, tables } = await migratedInPublic();
      await query('create schema "Ten,ant"');
      const { db, migrations } = open('Ten,ant');
      await db.dropTables();
      expect(await migrations.down()).toEqual([]);
      expect(await migrations.up()).toHaveLength(1);
      expect(await tablesIn('Ten,ant')).toEqual(['posts', 'weppy_migrations']);
      await migrations.down();
      await db.createTables();
      expect(await tablesIn('Ten,ant')).toEqual(['posts', 'weppy_migrations']);
      expect(await tables()).toEqual(['posts']);
    });

    it('lets no step reach a later schema', async () => {
      const { open, query, write } = await migratedInPublic();
      await query('create schema marked');
      const { migrations } = open('marked');
      await migrations.markApplied();
      for (const step of [
        "m.dropTable('posts')",
        "m.renameTable('posts', 'x')",
        "m.alterColumn('posts', 'title', { type: 'text' })",
        "m.addIndex('posts', 'x', { columns: ['id'] })",
        "m.createTable('x', { columns: { n: { type: 'int' } }, foreignKeys: [{ columns: ['n'], table: 'posts', references: ['id'] }] })",
      ]) {
        write('9_step', step);
        await expect(migrations.up()).rejects.toThrow('"marked" has no table "posts"');
      }
      await query('create table marked.posts (id integer, title text)');
      write('9_step', "m.dropIndex('posts', 'posts__title__idx')");
      await migrations.up();
      expect(
        await query("select schemaname from pg_indexes where indexname = 'posts__title__idx'"),
      ).toContainEqual({ schemaname: 'public' });
    });

    it('makes a missing schema, unless that would hide tables', async () => {
      const { open, query, tablesIn } = await migratedInPublic();
      const { db, migrations } = open('absent');
      expect((await migrations.status()).applied).toEqual([]);
      await expect(migrations.up()).rejects.toThrow('create schema "absent"');
      await expect(db.createTables()).rejects.toThrow('create schema "absent"');
      await query('drop table posts, weppy_migrations');
      await migrations.up();
      expect(await tablesIn('absent')).toEqual(['posts', 'weppy_migrations']);
    });

    it('shares PostGIS among tenants', async () => {
      const { open, query, tablesIn } = await migratedInPublic();
      for (const schema of ['east', 'west']) {
        await query(`create schema ${schema}`);
        await open(schema, [table('places', { spot: Field.geometry() })]).db.createTables();
        expect(await tablesIn(schema)).toEqual(['places']);
      }
    });

    it('stays in public under the default path, even once the role has a schema', async () => {
      const { query, migrations, write, columns } = await migratedInPublic();
      await query('create schema authorization current_user');
      write('9_add', "m.addColumn('posts', 'n', { type: 'int', optional: true })");
      expect((await migrations.up()).map((run) => run.name)).toEqual(['9_add']);
      await query(`drop schema "${(await query('select current_user as name'))[0].name}"`);
      expect(await columns('posts')).toContain('n');
    });
  },
  ['postgres'],
);
