import { Database, Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serve } from '../fixtures/harness.js';
import { restModule } from '../index.js';

describeEngines('a cursor on a table that other software made', (engine) => {
  class Event extends Model({ at: Field.datetime({ optional: true }) }) {}
  const type = { sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime(6)' }[engine.name];
  const lowest = engine.name === 'postgres' ? '-infinity' : '0000-00-00 00:00:00';
  const instants = ['123456', '123457', '123456', '123', '2'].map(
    (part) => `2020-01-31 10:00:00.${part}`,
  );
  let db: Database;
  let client: ReturnType<typeof serve>;

  async function idsFrom(start: string, order: string) {
    const ids = [];
    for (let cursor = start; cursor !== null && ids.length < 20; ) {
      const query = { cursor, sort_by: order, page_size: 1 };
      const { data, meta } = (await client.get('/events', { query })).json();
      ids.push(data[0].id);
      cursor = meta.next_cursor;
    }
    return ids;
  }

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Event] });
    const run = (sql: string) => db.kysely.executeQuery({ sql, parameters: [] } as never);
    await run(`create table events (id integer primary key, at ${type})`);
    const values = [...[...instants, lowest, lowest].map((text) => `'${text}'`), 'null'];
    const rows = values.map((value, index) => `(${index + 1}, ${value})`);
    await run(`insert ${engine.name === 'mysql' ? 'ignore' : ''} into events values ${rows}`);
    const options = { prefix: '/events', allowedSorts: ['at' as const], minPageSize: 1 };
    client = serve((app) => restModule(app, Event, options), { db });
  });
  afterAll(() => db.close());

  it('gives each row once, with microseconds and instants that are on no calendar', async () => {
    const lowIds = engine.name === 'sqlite' ? [6, 7, 8] : [8, 6, 7];
    expect(await idsFrom('', 'at')).toEqual([...lowIds, 4, 1, 3, 2, 5]);
    expect(await idsFrom('', '-at')).toEqual([5, 2, 1, 3, 4, 6, 7, 8]);
  });

  it('goes on from one that has only milliseconds', async () => {
    const cursor = Buffer.from('[1,"at","2020-01-31T10:00:00.123Z",4]').toString('base64url');
    expect(await idsFrom(cursor, 'at')).toEqual([1, 3, 2, 5]);
  });
});
