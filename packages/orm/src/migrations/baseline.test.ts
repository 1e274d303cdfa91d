import { describeEngines, scratchFolder } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { readCatalogue } from '../engines/sql/catalogue/read.js';
import { belongsTo, Database, Field, Migrations } from '../index.js';
import { storeOf } from '../meta/store.js';
import { createProject, table } from './fixtures/project.js';
import { MigrationFolder } from './folder.js';
import { printBaseline } from './print-file.js';

const shared = (key, state, stamp) => [
  `create table shops (id ${key}, code char(3) not null, state ${state} not null default 'open',
    note varchar(40) default 'a \`$\{b}\\\\', stamp ${stamp}, boss integer,
    constraint shop_code unique (code, id), constraint long_code check (length(code) > 1))`,
  `create table staff (id integer primary key, shop smallint not null, code char(3) not null,
    twice integer generated always as (shop * 2) stored,
    constraint works_at foreign key (shop) references shops (id) on update restrict,
    constraint pair foreign key (code, shop) references shops (code, id))`,
  'create index newest on staff (code desc, id)',
];
const circle = 'alter table shops add constraint run_by foreign key (boss) references staff (id)';

const schemas = {
  sqlite: [
    ...shared('integer primary key', 'text', 'timestamp default current_timestamp'),
    "create trigger noted after insert on shops begin update shops set note = 'new'; end",
  ],
  postgres: [
    "create type shop_state as enum ('open', 'shut')",
    'create function is_sane(integer) returns boolean immutable language sql as $$ select $1 > 0 $$',
    'create domain positive as integer check (is_sane(value))',
    ...shared('smallserial primary key', 'shop_state', 'timestamp default now()'),
    circle,
    `create table sales (n positive, id bigint generated always as identity (start 7),
      tags text[] collate "C", primary key (n, id), shop smallint references shops) partition by range (n)`,
    'create table sales_low partition of sales for values from (1) to (9)',
    'create index by_tag on sales using gin (tags)',
    "create function note() returns trigger language plpgsql as $$ begin new.note = 'new'; return new; end $$",
    'create trigger noted before insert on shops for each row execute function note()',
  ],
  mysql: [
    ...shared(
      'smallint primary key auto_increment',
      "enum('open', 'shut') character set latin1",
      'timestamp(6) null default current_timestamp(6) on update current_timestamp(6)',
    ),
    circle,
    "create trigger noted before insert on shops for each row begin set new.note = 'new'; end",
  ],
};

function models(engine) {
  const Shop = table('shops', { code: Field.string({ length: 3 }), note: Field.text() });
  const Staff = table('staff', { shop: belongsTo(() => Shop) });
  const Sale = table('sales', { n: Field.int({ primaryKey: true }) });
  return [
    Shop,
    Staff,
    table('v', {}, { managed: false }),
    ...(engine.name === 'postgres' ? [Sale] : []),
  ];
}

async function tablesOf(db) {
  const { tables, defaultSchema } = await readCatalogue(storeOf(db).connection);
  const own = tables.filter(({ name }) => !name.startsWith('weppy_'));
  const text = JSON.stringify(own, (_, it) => (typeof it === 'bigint' ? String(it) : it));
  return JSON.parse(text.replaceAll(`"${defaultSchema}"`, '""'));
}

it('prints any SQL so that the file gives it back', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a \n\r\\`\'"{$}😀\u2028') });
  const statements = fc.sample(text, { seed: 1, numRuns: 300 });
  const part = { statements, steps: [] };
  const folder = new MigrationFolder(scratchFolder());
  await folder.write('1_any', printBaseline('', 'mysql', part, part));
  const steps = await folder.steps('1_any', 'up');
  expect(steps.slice(0, -1).map((step) => step.sql.mysql)).toEqual(statements);
});

describeEngines('a baseline', (engine) => {
  it('leaves nothing to generate, and builds the same tables in an empty database', async () => {
    const project = await createProject(engine);
    for (const sql of schemas[engine.name]) await project.query(sql);
    const migrations = await project.use(...models(engine));
    const { warnings } = await migrations.baseline();
    expect(warnings).toEqual(['The baseline does not make what is unmanaged: v.']);
    await expect(migrations.baseline()).rejects.toThrow('A baseline is a first migration');
    await expect(migrations.up()).rejects.toThrow('record it with markApplied()');
    await migrations.markApplied();
    expect(await migrations.generate()).toBeNull();

    const empty = new Database(await engine.createDatabase(), { models: models(engine) });
    onTestFinished(() => empty.close());
    const copy = new Migrations(empty, { directory: project.directory });
    await expect(new Migrations(empty, { directory: 'none' }).baseline()).rejects.toThrow(
      'has no table shops',
    );
    await copy.up();
    expect(await tablesOf(empty)).toEqual(await tablesOf(project.db));
    await empty.kysely.insertInto('shops').values({ code: 'abc' }).execute();
    expect((await empty.model('shops').get(1)).note).toBe('new');
    await expect(copy.down({ allowDrop: false })).rejects.toThrow('shops is dropped with its data');
    await copy.down();
    expect(await tablesOf(empty)).toEqual([]);
    await copy.up();
  });
});
