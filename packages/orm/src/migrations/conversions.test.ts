import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { createProject } from './fixtures/project.js';

const type = (name, more = {}) => ({ type: name, ...more });
const [text, int, bigint, float, bool, date, time, datetime, json, blob] =
  'text int bigint float bool date time datetime json blob'.split(' ').map((name) => type(name));
const string = (length) => type('string', { length });
const decimal = (precision, scale) => type('decimal', { precision, scale });
const list = (item) => type('list', { item });

// From, to, the stored value, and how it reads once turned on into text.
const kept = [
  [string(20), string(3), '😀é ', '😀é '],
  [text, int, '-2147483648', '-2147483648'],
  [text, bigint, '1152735103331642317', '1152735103331642317'],
  [text, decimal(6, 2), '1.5', '1.50'],
  [text, float, '0.1', '0.1'],
  [text, bool, 'true', '1'],
  [text, bool, '0', '0'],
  [text, date, '1975-05-11', '1975-05-11'],
  [text, time, '15:23:00', '15:23:00'],
  [text, datetime, '2020-01-31T15:23:00.12Z', '2020-01-31 15:23:00.120'],
  [text, json, '[1]', '[1]'],
  [text, list('int'), '[1]', '[1]'],
  [int, bool, 1, '1'],
  [int, float, 7, '7'],
  [int, decimal(4, 1), 999, '999.0'],
  [bool, int, true, '1'],
  [bigint, int, '2147483647', '2147483647'],
  [float, int, 3, '3'],
  [float, bigint, 9007199254740991, '9007199254740991'],
  [float, decimal(30, 20), 0.1, '0.10000000000000000000'],
  [float, text, 1 / 3, '0.3333333333333333'],
  [float, string(19), 0.30000000000000004, '0.30000000000000004'],
  [decimal(10, 4), decimal(4, 2), '12.3400', '12.34'],
  [decimal(10, 2), int, '12.00', '12'],
  [decimal(10, 2), float, '0.07', '0.07'],
  [decimal(15, 2), decimal(24, 8), '9999999999999.99', '9999999999999.99000000'],
  [date, datetime, '1975-05-11', '1975-05-11 00:00:00.000'],
  [datetime, date, '1975-05-11T00:00:00Z', '1975-05-11'],
  [list('int'), json, [1], '[1]'],
  [list('int'), list('string'), [], '[]'],
];

const refused = [
  [string(20), string(3), 'four'],
  [string(20), string(3), 'ab  '],
  [text, int, '12abc'],
  [text, int, '007'],
  [text, int, ''],
  [text, int, '1.5'],
  [text, int, '2147483648'],
  [text, bigint, '9223372036854775808'],
  [text, float, '0.12345678901234567891'],
  [text, bool, 'maybe'],
  [text, date, '2021-02-30'],
  [text, date, '2021-02-03 10:00:00'],
  [text, time, '25:00:00'],
  [text, datetime, '2020-01-31T15:23:00.1234Z'],
  [text, datetime, '2020-01-31T15:23:00+02:00'],
  [text, json, '{oops'],
  [text, blob, 'abcd'],
  [int, bool, 2],
  [int, string(2), 100],
  [int, date, 20200131],
  [bigint, int, '2147483648'],
  [bigint, float, '1152735103331642317'],
  [float, int, 1.5],
  [float, decimal(10, 2), 0.125],
  [decimal(10, 3), decimal(10, 2), '1.005'],
  [decimal(10, 2), decimal(4, 2), '100.00'],
  [datetime, date, '2020-01-31T00:00:00.001Z'],
  [datetime, time, '2020-01-31T10:00:00Z'],
  [json, list('int'), { a: 1 }],
  [list('int'), list('string'), [1]],
  [blob, text, 'ff00'],
];

const column = (definition) => JSON.stringify({ ...definition, optional: true });

function seed(cases) {
  const columns = cases.map(
    ([from, , value], at) => `c${at}: ${column({ ...from, default: value })}`,
  );
  return `m.createTable('t', { columns: { id: { type: 'int', autoIncrement: true }, ${columns} } });
    m.sql('insert into t (id) values (7)');
    m.sql('insert into t (id, ${cases.map((_, at) => `c${at}`)}) values (8, ${cases.map(() => 'null')})');`;
}

describeEngines('changing a column type', (engine) => {
  it('keeps every value that the new type holds', async () => {
    const { migrations, write, query } = await createProject(engine);
    write('1_seed', seed(kept));
    write(
      '2_convert',
      kept.map(([, to], at) => `m.alterColumn('t', 'c${at}', ${column(to)});`).join('\n'),
    );
    write(
      '3_to_text',
      kept.map((_, at) => `m.alterColumn('t', 'c${at}', ${column(text)});`).join('\n'),
    );
    await migrations.up();
    const [values, nulls] = await query('select * from t order by id');
    expect(kept.map((_, at) => values[`c${at}`])).toEqual(kept.map((row) => row[3]));
    expect(new Set(Object.values(nulls))).toEqual(new Set([8, null]));
    await query(`update t set ${kept.map((_, at) => `c${at} = 'any text'`)}`);
  });

  it('refuses every value that it would lose or change, before any step has run', async () => {
    const { migrations, write, query } = await createProject(engine);
    const cases =
      engine.name === 'sqlite'
        ? [...refused, [text, decimal(20, 2), '123456789012345.67']]
        : refused;
    write('1_seed', seed(cases));
    await migrations.up();
    const before = await query('select * from t order by id');
    for (const [at, [, to]] of cases.entries()) {
      write(
        '2_convert',
        `m.renameColumn('t', 'c${at}', 'moved'); m.alterColumn('t', 'moved', ${column(to)});`,
      );
      await expect(migrations.up(), JSON.stringify(cases[at])).rejects.toThrow(
        /row with id 7 has a value that would be lost.*Nothing was changed/,
      );
    }
    expect(await query('select * from t order by id')).toEqual(before);
  });

  it('writes a default afresh in its new type', async () => {
    const { migrations, write, query } = await createProject(engine);
    const cases = [
      [time, text, '10:00:00'],
      [datetime, text, '2020-01-31T15:23:00.000Z'],
    ];
    write('1_seed', seed(cases));
    write(
      '2_convert',
      cases
        .map(
          ([, to, value], at) =>
            `m.alterColumn('t', 'c${at}', ${column({ ...to, default: value })});`,
        )
        .join('\n'),
    );
    await migrations.up();
    await query('insert into t (id) values (9)');
    expect(await query('select c0, c1 from t where id = 9')).toEqual([
      { c0: cases[0][2], c1: cases[1][2] },
    ]);
  });

  it('converts between unrelated types when there are only nulls', async () => {
    const { migrations, write, query } = await createProject(engine);
    write('1_seed', `${seed(refused)} m.sql('delete from t where id = 7');`);
    write(
      '2_convert',
      refused.map(([, to], at) => `m.alterColumn('t', 'c${at}', ${column(to)});`).join('\n'),
    );
    await migrations.up();
    expect(await query('select id, c0 from t')).toEqual([{ id: 8, c0: null }]);
  });

  it.each([[['a', 'b']], [[]]])(
    'finds one misfit among thousands of rows with the key %j',
    async (primaryKey) => {
      const { migrations, write, db } = await createProject(engine);
      write(
        '1_seed',
        `m.createTable('t', { columns: { a: { type: 'string' }, b: { type: 'int' }, v: { type: 'text' } }, primaryKey: ${JSON.stringify(primaryKey)} });`,
      );
      await migrations.up();
      const rows = Array.from({ length: 4500 }, (_, b) => ({
        a: `it's\\${b % 2}`,
        b,
        v: b === 4499 ? 'x' : String(b),
      }));
      await db.kysely.insertInto('t').values(rows).execute();
      write('2_convert', "m.alterColumn('t', 'v', { type: 'int' });");
      await expect(migrations.up()).rejects.toThrow(
        primaryKey.length > 0 ? 'b 4499 has a value' : 'a row has a value',
      );
      await db.kysely.deleteFrom('t').where('b', '=', 4499).execute();
      expect(await migrations.up()).toHaveLength(1);
    },
  );
});
