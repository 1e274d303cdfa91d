import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadSqlite } from '../engines/sqlite/driver/load.js';
import { Database, type Inspection, inspectDatabase, Migrations } from '../index.js';
import { load } from './fixtures/load.js';

/** A loaded fixture with its inspected models. */
function useInspected(engine, options = {}) {
  const suite = { url: '', db: {} as Database, inspection: {} as Inspection };
  const model = (name) => suite.db.model(name);
  beforeAll(async () => {
    suite.url = await engine.createDatabase();
    await load(suite.url, readFileSync(join(import.meta.dirname, `fixtures/${engine.name}.sql`)));
    suite.inspection = await inspectDatabase(suite.url, options);
    suite.db = new Database(suite.url, { models: suite.inspection.models });
  });
  afterAll(() => suite.db.close());

  it('leaves no column out', () => {
    const { counts } = suite.inspection;
    expect(counts.fields).toBe(counts.columns);
    expect(counts.sampledRows).toBeGreaterThan(5);
  });

  it('changes no row that is written back from its JSON', async () => {
    for (const one of suite.db.models.filter(({ meta }) => !meta.readOnly)) {
      const { tableName, tableSchema, fields } = one.meta;
      const table = tableSchema ? sql.id(tableSchema, tableName) : sql.id(tableName);
      const stored = async () =>
        (await sql`select * from ${table} order by 1`.execute(suite.db.kysely)).rows;
      const before = await stored();
      for (const row of await one.all().select()) {
        const json = JSON.parse(JSON.stringify(row));
        const names = fields.filter((it) => it.writable && !it.primaryKey).map((it) => it.name);
        const values = Object.fromEntries(names.map((name) => [name, json[name]]));
        expect((await one.write(values, { row })).errors, one.name).toEqual({});
      }
      expect(await stored(), one.name).toEqual(before);
    }
  });

  it('shows no drift, and needs no migration after its baseline', async () => {
    const directory = scratchFolder();
    const migrations = new Migrations(suite.db, { directory });
    expect(await migrations.drift()).toEqual([]);
    await suite.inspection.baseline(directory);
    expect(await migrations.generate('', { dryRun: true })).toBeNull();
  });

  return {
    suite,
    model,
    types: (name) => Object.fromEntries(model(name).meta.fields.map((it) => [it.name, it.type])),
    related: async (row, name) => [...(await row[name].select())],
  };
}

describeEngines(
  'inspecting the styles of Rails, Prisma and Supabase',
  (engine) => {
    const { suite, model, types, related } = useInspected(engine, { schemas: ['public', 'AUTH'] });

    it('names classes in the singular, and skips partitions and bookkeeping', () => {
      expect(suite.db.models.map(({ name }) => name).join(' ')).toBe(
        'AuthUser Post Tag PostToTag Category CategoriesPerson Clerk DailySale Follow Invitation Later Person Profile Sale Shelf Shop User',
      );
      expect(suite.inspection.skipped.map(({ table }) => table).join(' ')).toBe(
        '_prisma_migrations ar_internal_metadata sales_2020 schema_migrations',
      );
      expect(model('AuthUser').meta).toMatchObject({ tableSchema: 'auth', managed: false });
      expect(suite.inspection.warnings).toEqual([expect.stringMatching(/^later: .*populated/)]);
    });

    it('writes declarations as a person would, and comments on the rest', () => {
      for (const line of [
        "  parent: belongsTo(() => Category, { column: 'parent_id', optional: true }),",
        "  state: Field.enum(['draft', 'live'], { default: 'draft' }),",
        "  position: Field.int({ default: 0, columnType: { postgres: 'smallint' } }),",
        "  settings: Field.jsonb({ default: { theme: 'dark' } }),",
        "    byName: { name: 'Tag_name_key', fields: ['name'], unique: true },",
        '/** People who can log in */',
        '// The database checks ("position" >= 0)',
        '// The gin index index_people_on_settings is on (settings).',
        '// Together, (shop, shelf) refer to shelves (shop_id, number). The database enforces that.',
      ]) {
        expect(suite.inspection.source.split('\n')).toContain(line);
      }
    });

    it('hides secrets, and keeps their hashes as they are', () => {
      expect(suite.inspection.hidden).toEqual([
        'AuthUser.encryptedPassword',
        'Person.encryptedPassword',
        'Person.resetPasswordToken',
      ]);
      expect(types('Person').encryptedPassword).toBe('text');
    });

    it('follows references both ways, and through join tables', async () => {
      const ann = await model('Person').get(1);
      expect(await related(ann, 'followees')).toMatchObject([{ email: 'bob@example.org' }]);
      expect(await related(ann, 'followers')).toEqual([]);
      expect(await related(ann, 'categories')).toMatchObject([{ name: 'Tea' }]);
      expect(await related(ann, 'invitations')).toHaveLength(1);
      expect(await related(await model('Post').get('ck1'), 'tags')).toMatchObject([{ id: 1 }]);
      expect(await related(await model('Category').get(1), 'children')).toHaveLength(1);
      expect((await (await model('AuthUser').first()).profile.load()).username).toBe('ann');
    });

    it('takes ordinary new rows', async () => {
      const { row } = await model('Person').create({ email: 'cy@example.org' });
      expect(row).toMatchObject({ roles: [], createdAt: expect.any(Date) });
      expect((await model('User').create({})).row).toMatchObject({ number: 2n });
      expect((await model('Sale').create({ day: '2020-06-01' })).row.toJSON().id).toBe(2);
      expect((await model('Shop').create({})).errors).toEqual({ code: 'Cannot be empty' });
      const post = await model('Post').create({ id: 'ck2', title: 'x'.repeat(70_000) });
      expect(await post.row.tags.add(1)).toMatchObject({ errors: {} });
    });

    it('takes the tables that are asked for, and notes a reference to any other', async () => {
      const options = {
        tables: ['PROFILES', 'sh*', 'schema_migrations'],
        exclude: ['public.shops'],
      };
      const { models, source, otherSchemas } = await inspectDatabase(suite.url, options);
      expect(models.map(({ name }) => name)).toEqual(['Profile', 'SchemaMigration', 'Shelf']);
      expect(source).toContain('// Refers to auth.users (id), which has no model here.');
      expect(otherSchemas).toEqual(['auth']);
      await expect(inspectDatabase(suite.url, { tables: ['peopel'] })).rejects.toThrow(/"people"/);
      await expect(inspectDatabase(suite.url, { schemas: ['crm'] })).rejects.toThrow('no schema');
    });

    if (engine.server !== 'postgres') return;

    it('takes the SRID of a column that declares none from its shapes', async () => {
      const url = await engine.createDatabase();
      await load(
        url,
        `create extension postgis;\ncreate table sites (id int primary key, at geometry);\ninsert into sites values (1, 'SRID=3857;POINT(1 2)');\n`,
      );
      const [Site, ...others] = (await inspectDatabase(url)).models;
      expect(Site.meta.field('at').geo.srid).toBe(3857);
      expect(others).toEqual([]);
    });

    it('skips a table that the role may not read', async () => {
      const url = new URL(suite.url);
      const role = `reader_${url.pathname.slice(1)}`;
      const run = (text) => sql.raw(text).execute(suite.db.kysely);
      await run(`create role ${role}`);
      url.searchParams.set('options', `-c role=${role}`);
      try {
        await expect(inspectDatabase(url.href)).rejects.toThrow('people: this role may not read');
        await run(`grant select on clerks to ${role}`);
        const { models, skipped } = await inspectDatabase(url.href);
        expect(models.map(({ name }) => name)).toEqual(['Clerk']);
        expect(skipped).toContainEqual({ table: 'shops', reason: 'this role may not read it' });
      } finally {
        await run(`drop owned by ${role}`);
        await run(`drop role ${role}`);
      }
    });
  },
  ['postgres'],
);

describeEngines(
  'inspecting the style of WordPress',
  (engine) => {
    const { suite, model, types } = useInspected(engine);

    it('drops the prefix of the tables', () => {
      expect(suite.db.models.map(({ name }) => name).join(' ')).toBe(
        'Clerk OpenShop Postmeta Post Shop TermRelationship User',
      );
      expect(suite.inspection.hidden).toEqual([
        'Shop.token',
        'User.userPass',
        'User.userActivationKey',
      ]);
    });

    it('tells a tinyint(1) that holds numbers from one that holds truths', async () => {
      expect(types('Shop')).toMatchObject({
        open: 'bool',
        stars: 'int',
        state: 'enum',
        spent: 'time',
      });
      expect(await model('Shop').first()).toMatchObject({
        stars: 5,
        days: ['mon', 'tue'],
        twice: 10,
      });
      expect(model('Shop').meta.field('size').labels).toEqual(['small', "it's big"]);
      expect(model('Shop').meta.field('size').columnType).toEqual({ mysql: 'enum' });
    });

    it('takes ordinary new rows', async () => {
      expect((await model('Post').create({ postTitle: 'Hello' })).errors).toEqual({});
      const { row } = await model('Shop').create({});
      expect(row).toMatchObject({ size: 'small', twice: 0, changed: expect.any(Date) });
      expect((await model('Clerk').create({ id: 2, shop: row })).errors).toEqual({});
    });
  },
  ['mysql'],
);

describeEngines(
  'inspecting the style of Django',
  (engine) => {
    const { suite, model, types, related } = useInspected(engine);

    it('goes through a join table, and skips bookkeeping and virtual tables', async () => {
      expect(suite.db.models.map(({ name }) => name).join(' ')).toBe(
        'AuthGroup AuthUser AuthUserGroup Code Log Loose ShopOrder Total',
      );
      const groups = await related(await model('AuthUser').get(1), 'groups');
      expect(groups).toMatchObject([{ name: 'staff' }]);
      expect(types('ShopOrder')).toMatchObject({ state: 'enum', data: 'json' });
    });

    it('lets the values decide where the declared type does not hold them', async () => {
      expect(JSON.parse(JSON.stringify(await model('Loose').get(1)))).toEqual({
        id: 1,
        whole: 1,
        words: '007',
        bytes: 'AP8=',
        mixed: '1',
        big: '9007199254740993',
        ratio: 1.5,
        short: 'too long',
        price: '1.005',
        seconds: '1580464800',
        day: '2020-01-31T10:00:00.000Z',
        stars: 5,
        doc: 'not json',
        shouted: '7F1C2A9E-3B4D-4E5F-8A6B-0C1D2E3F4A5B',
        picture: 'a.png',
        doubleId: 2,
      });
      expect([...(await model('Log').all().select())]).toMatchObject([{ owner: 'nobody' }]);
      expect(types('Total')).toEqual({ state: 'text', total: 'float', orders: 'int' });
    });
  },
  ['sqlite'],
);

describe('inspecting a SQLite file', () => {
  it.each(['delete', 'wal'])('leaves one whose journal is %s as it was', async (mode) => {
    const path = join(scratchFolder(), 'shop.db');
    const file = new (loadSqlite())(path);
    file.exec(`pragma journal_mode = ${mode}; create table items (id integer primary key)`).close();
    const before = readFileSync(path);
    await (await inspectDatabase(`sqlite://${path}`)).baseline(scratchFolder());
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['shop.db']);
  });

  it('makes none that is missing', async () => {
    const path = join(scratchFolder(), 'data/absent.db');
    await expect(inspectDatabase(`sqlite://${path}`)).rejects.toThrow('there is no such file');
    expect(existsSync(dirname(path))).toBe(false);
  });
});

describeEngines('inspecting odd databases', (engine) => {
  it('says that an empty one is empty', async () => {
    const url = await engine.createDatabase();
    await load(url, 'select 1;\n');
    await expect(inspectDatabase(url)).rejects.toThrow('is empty');
  });

  it('gives every table and column a safe name of its own', async () => {
    const url = await engine.createDatabase();
    const columns = [
      'save',
      'then',
      'constructor',
      engine.name === 'mysql' ? '__proto' : '__proto__',
      'first name',
      'first_name',
      'firstName',
      '2fa',
      'a.b',
      '%',
      '名前',
      'x*/ `y`',
      'id',
    ];
    const tables = [
      'class',
      'model',
      'date',
      'order details',
      'order_detail',
      '2020',
      'größen',
      "it's\n*/",
      'a.b',
    ];
    const body = `k int primary key, ${columns.map((name) => `"${name}" int`)}`;
    const statements = tables.flatMap((name) => [
      `create table "${name}" (${body})`,
      `insert into "${name}" values (0, ${columns.map((_, at) => at + 1)})`,
    ]);
    await load(url, `${statements.join(';\n')};\n`);
    const { models } = await inspectDatabase(url);
    expect(models.map(({ name }) => name).join(' ')).toBe(
      'Table2020 AB Class DateRow Größen ItS ModelRow OrderDetail OrderDetail2',
    );
    const db = new Database(url, { models });
    const rows = await Promise.all(db.models.map((model) => model.get(0))).finally(() =>
      db.close(),
    );
    for (const row of rows) {
      expect(row.toJSON()).toEqual({
        k: 0,
        saveValue: 1,
        thenValue: 2,
        constructorValue: 3,
        proto: 4,
        firstName2: 5,
        firstName3: 6,
        firstName: 7,
        field2fa: 8,
        aB: 9,
        field: 10,
        名前: 11,
        xY: 12,
        idValue: 13,
      });
    }
  });
});
