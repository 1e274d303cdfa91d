import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { belongsTo, Database, Field, UniqueViolationError } from '../../../index.js';
import { createProject, table } from '../../../migrations/fixtures/project.js';
import { describeModel } from '../../../schema/from-models.js';
import { indexName } from '../../../schema/names.js';

function circle() {
  const Team = table('teams', { captain: belongsTo(() => Player, { optional: true }) });
  const Player = table('players', {
    team: belongsTo(() => Team),
    coach: belongsTo(() => Player, { optional: true }),
  });
  return [Team, Player];
}

describeEngines('createTables', (engine) => {
  async function withTables(...models) {
    const project = await createProject(engine);
    await project.use(...models);
    await project.db.createTables();
    return project;
  }

  it('makes tables that refer to each other, keeps those that exist, and drops them', async () => {
    const [Team, Player] = circle();
    const { db, tables, query } = await withTables(Team, Player);
    const team = await Team.insert({});
    await Team.all().update({ captain: await Player.insert({ team }) });
    await expect(query('update teams set captain = 99')).rejects.toThrow(/foreign key/i);
    await expect(query('update players set team = 99')).rejects.toThrow(/foreign key/i);

    db.addModels(table('fans', { team: belongsTo(() => Team) }));
    await db.createTables();
    expect(await tables()).toEqual(['fans', 'players', 'teams']);
    expect(await Player.all().count()).toBe(1);
    await db.dropTables();
    expect(await tables()).toEqual([]);
  });

  it('can be called from two connections at once', async () => {
    const { url, tables } = await createProject(engine);
    const both = [1, 2].map(() => new Database(url, { models: circle() }));
    await Promise.all(both.map((db) => db.createTables().finally(() => db.close())));
    expect(await tables()).toEqual(['players', 'teams']);
  });

  it('tells case, accents and trailing spaces apart, in unique text of any length', async () => {
    const Word = table('words', {
      short: Field.string({ unique: true }),
      long: Field.text({ unique: true }),
      note: Field.text({ index: true }),
    });
    await withTables(Word);
    const padding = 'x'.repeat(2000);
    for (const short of ['e', 'E', 'é', 'e ', '😀', '😁'])
      await Word.insert({ short, long: padding + short });
    expect(await Word.where({ short: 'e' }).count()).toBe(1);
    await expect(Word.insert({ short: 'new', long: `${padding}e` })).rejects.toThrow(
      UniqueViolationError,
    );
  });

  it('holds any text, in defaults and later columns too, whatever the database defaults to', async () => {
    const project = await createProject(engine);
    if (engine.name === 'mysql') await project.query('alter database character set latin1');
    const any = 'é😀 \\ it’s';
    const fields = (optional) => ({
      short: Field.string({ default: any, optional }),
      long: Field.text({ default: any, optional }),
      tags: Field.list(Field.string(), { default: [any], optional }),
    });
    await project.migrateTo([table('notes', fields(false))]);
    await project.query('insert into notes (id) values (1)');
    const Note = table('notes', { ...fields(true), later: Field.text({ default: any }) });
    await project.migrateTo([Note]);
    await project.query('insert into notes (id) values (2)');
    for (const id of [1, 2])
      expect((await Note.get(id)).asDict()).toEqual({
        id,
        short: any,
        long: any,
        tags: [any],
        later: any,
      });
  });

  it('indexes many wide columns at once', async () => {
    const fields = ['a', 'b', 'c', 'd'];
    const Wide = table('wides', Object.fromEntries(fields.map((name) => [name, Field.string()])), {
      indexes: { any: { fields }, one: { fields, unique: true } },
    });
    await withTables(Wide);
    await Wide.insertMany([{ d: '1' }, { d: '2' }]);
    await expect(Wide.insert({ d: '1' })).rejects.toThrow(UniqueViolationError);
  });

  it('sorts decimals and bigints as numbers, and never reuses an id', async () => {
    const Sum = table('sums', {
      price: Field.decimal({ precision: 10, scale: 2 }),
      big: Field.bigint(),
    });
    await withTables(Sum);
    await Sum.insertMany([
      { price: '10.00', big: 1152735103331642318n },
      { price: '9.50', big: 1152735103331642317n },
      { price: '-100.00', big: 9n },
    ]);
    for (const orderBy of ['price', 'big'])
      expect([...(await Sum.all().select({ orderBy })).column('id')]).toEqual([3, 2, 1]);
    await Sum.all().delete();
    expect(await Sum.insert({ price: '1', big: 1n })).toBeGreaterThan(3);
  });

  it('quotes any name', async () => {
    const Odd = table('order "of` things', {
      value: Field.int({ column: "it's a \\ ?", unique: true, default: 3 }),
    });
    const project = await createProject(engine);
    await project.migrateTo([Odd]);
    expect((await Odd.get(await Odd.insert({}))).value).toBe(3);
    await project.migrations.down();
  });

  it('holds shapes, with a default and an index', async () => {
    const Place = table('places', {
      spot: Field.geography({ type: 'point', index: true, default: 'POINT(1 2)' }),
      area: Field.geometry({ dimension: 3, optional: true }),
    });
    const { query } = await withTables(Place);
    await query('insert into places (id) values (1)');
    expect((await Place.get(1)).spot.coordinates).toEqual([1, 2]);
  });
});

it('indexes each foreign key unless it leads the primary key', () => {
  const [Team, Player] = circle();
  const Member = table('members', {
    team: belongsTo(() => Team, { primaryKey: true }),
    player: belongsTo(() => Player, { primaryKey: true }),
  });
  expect(describeModel(Member.meta).indexes).toEqual({
    members__player__idx: { columns: ['player'] },
  });
});

it('shortens long index names to distinct ones, and refuses long table names', () => {
  const names = ['a', 'b'].map((column) => indexName('é'.repeat(31), [column, 'idx']));
  expect(new Set(names).size).toBe(2);
  expect(names.map((name) => Buffer.byteLength(name))).toEqual([63, 63]);
  expect(() => describeModel(table('t'.repeat(64), {}).meta)).toThrow('over 63 bytes');
});
