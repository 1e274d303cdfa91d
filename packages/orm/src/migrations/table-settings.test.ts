import { readFileSync, writeFileSync } from 'node:fs';
import { describeEngines } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { belongsTo, Field, Model, NoKey } from '../index.js';
import { createProject, table } from './fixtures/project.js';

describeEngines('values that the database makes', (engine) => {
  const stamps = () => ({
    at: Field.datetime({ dbDefault: true }),
    day: Field.date({ dbDefault: true }),
    hour: Field.time({ dbDefault: true }),
    code: Field.uuid({ dbDefault: true }),
  });

  it('have usual defaults, in a new table and in the rows of an old one', async () => {
    const project = await createProject(engine);
    await project.migrateTo([table('old', { at: Field.datetime() })]);
    await project.query("insert into old (at) values ('2020-01-01'), ('2020-01-01')");
    const models = [table('old', stamps()), table('fresh', stamps())];
    expect((await project.migrateTo(models)).warnings).toEqual([]);
    for (const model of models) {
      await project.query(`insert into ${model.tableName} (id) values (9)`);
      const { at, day, hour, code } = await model.get(9);
      expect(at.getUTCFullYear()).toBeGreaterThan(2020);
      expect(`${day} ${hour}`.slice(0, 16)).toBe(at.toISOString().slice(0, 16).replace('T', ' '));
      expect(await model.where({ code, at }).count()).toBe(1);
    }
    expect(await project.query('select distinct code from old')).toHaveLength(3);
    expect(await project.migrations.drift()).toEqual([]);
    await project.migrations.down();
    await expect(project.query('insert into old (id) values (10)')).rejects.toThrow();
  });

  it('need their SQL in the file for anything else', async () => {
    const project = await createProject(engine);
    const lines = (optional) =>
      table('lines', {
        price: Field.int({ dbDefault: true, optional }),
        twice: Field.int({ dbGenerated: true }),
      });
    const migrations = await project.use(lines(false));
    await expect(project.db.createTables()).rejects.toThrow('lines.price has dbDefault');
    const { path, warnings } = await migrations.generate();
    expect(warnings[1]).toContain('lines.twice has dbGenerated');
    await expect(migrations.up()).rejects.toThrow(
      /in that file write dbDefault.*Nothing was changed/,
    );
    const source = readFileSync(path, 'utf8')
      .replace('dbDefault: true', "dbDefault: { sqlite: '1 + 2', postgres: '3', mysql: '4 - 1' }")
      .replace('dbGenerated: true', `dbGenerated: 'coalesce("price", 0) * 2'`);
    writeFileSync(path, source);
    expect(await migrations.generate()).toBeNull();
    await project.migrateTo([lines(true)]);
    await project.query('insert into "lines" (id) values (1)');
    expect(await project.query('select price, twice from "lines"')).toEqual([
      { price: 3, twice: 6 },
    ]);
  });
});

describeEngines('a columnType', (engine) => {
  it('is made, is followed by references, and changes only if the values survive', async () => {
    const project = await createProject(engine);
    const models = (key, price) => {
      const everywhere = (type) => ({ columnType: { postgres: type, mysql: type } });
      const Shop = table('shops', {
        id: Field.int({ primaryKey: true, ...everywhere(key) }),
        price: Field.decimal(everywhere(price)),
      });
      return [Shop, table('tills', { shop: belongsTo(() => Shop) })];
    };
    await project.migrateTo(models('smallint', 'decimal(6, 3)'));
    await project.query('insert into shops (price) values (1.125)');
    const large = 'insert into shops values (40000, 1)';
    if (engine.name !== 'sqlite') await expect(project.query(large)).rejects.toThrow(/range/);
    await project.migrateTo(models('bigint', 'decimal(8, 4)'));
    await project.query(large);
    await project.query('insert into tills (shop) values (40000)');
    expect(await project.migrations.drift()).toEqual([]);
    const rounding = project.migrateTo(models('bigint', 'decimal(8, 2)'));
    if (engine.name === 'sqlite') await rounding;
    else
      await expect(rounding).rejects.toThrow('would be rounded or cut in becoming decimal(8, 2)');
  });
});

describeEngines('an unmanaged model', (engine) => {
  it('is never made, altered or dropped, and can be referred to', async () => {
    const project = await createProject(engine);
    const email = () => Field.string({ unique: true });
    await project.migrateTo([table('people', { email: email(), age: Field.int({ default: 1 }) })]);
    await project.query("insert into people (email) values ('a')");
    await project.query('create view grown as select id from people');
    onTestFinished(() => project.query('drop view grown'));
    const Person = table('people', { email: email() }, { managed: false });
    const Grown = table('grown', {}, { managed: false, readOnly: true });
    expect(await (await project.use(Person, Grown)).generate()).toBeNull();

    const Pet = table('pets', {
      owner: belongsTo(() => Person, { references: 'email' }),
      walker: belongsTo(() => Grown),
    });
    const { steps } = await project.migrateTo([Person, Grown, Pet]);
    expect(steps).toEqual(['create table pets']);
    expect(await project.migrations.generate()).toBeNull();
    await project.query("insert into pets (owner, walker) values ('a', 7)");
    await expect(
      project.query("insert into pets (owner, walker) values ('b', 1)"),
    ).rejects.toThrow();
    await project.db.dropTables();
    await project.db.createTables();
    expect(await project.migrations.drift()).toEqual([]);
    await project.migrations.down();
    expect(await project.query('select age from people')).toEqual([{ age: 1 }]);
  });

  it('has to exist before a table can refer to it', async () => {
    const project = await createProject(engine);
    const Person = table('people', {}, { managed: false });
    await project.use(Person, table('pets', { owner: belongsTo(() => Person) }));
    await expect(project.db.createTables()).rejects.toThrow(
      'people, which is unmanaged and does not exist',
    );
  });
});

describeEngines('tables of other shapes', (engine) => {
  it('may have no key, or refer to a unique column of their own', async () => {
    const project = await createProject(engine);
    class Line extends Model(NoKey, { text: Field.string() }) {
      static managed = true;
    }
    const pages = (indexes) => {
      const parent = belongsTo(() => Page, { references: 'slug', optional: true });
      const Page = table(
        'pages',
        { slug: Field.string({ unique: !indexes }), parent },
        { indexes },
      );
      return Page;
    };
    await project.migrateTo([Line, pages()]);
    await project.migrateTo([Line, pages({ slug: { fields: ['slug'], unique: true } })]);
    expect(await project.columns('lines')).toEqual(['text']);
    await project.query("insert into pages (slug, parent) values ('a', null), ('b', 'a')");
    await expect(project.query("update pages set parent = 'c'")).rejects.toThrow();
    await project.migrations.down({ all: true });
  });

  it('may be in a schema, except on SQLite', async () => {
    const project = await createProject(engine);
    const tableSchema = `${new URL(project.url).pathname.replace(/\W/g, '').slice(-30)}_Crm`;
    const models = (name, unique, statics = { tableSchema }) => {
      const Lead = table('leads', { [name]: Field.enum(['a', name], { unique }) }, statics);
      return [Lead, table('calls', { lead: belongsTo(() => Lead) })];
    };
    const first = project.migrateTo(models('kind', true));
    if (engine.name === 'sqlite') return expect(first).rejects.toThrow('SQLite has no schemas');
    onTestFinished(() => project.query(`drop schema "${tableSchema}"`));
    await first;
    await project.query(`insert into "${tableSchema}".leads (kind) values ('kind')`);
    await project.query('insert into calls ("lead") values (1)');
    const leads = `${tableSchema}.leads`;
    const renames = { [`${leads}.kind`]: 'sort', [`${leads}.sort.kind`]: 'sort' };
    await project.migrateTo(models('sort', false), { renames });
    await project.query(`insert into "${tableSchema}".leads (sort) values ('sort')`);
    expect(await project.migrations.drift()).toEqual([]);
    await project.migrateTo(models('sort', false, {}), { renames: { [leads]: 'leads' } });
    await project.query('delete from leads where id = 2');
    expect(await project.query('select sort from leads')).toEqual([{ sort: 'sort' }]);
    await project.migrations.down({ all: true });
  });
});
