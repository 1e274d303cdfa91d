import { describeEngines, randomSource } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Database } from '../index.js';
import { fieldsOf, itemModel, randomRows, types, values } from './fixtures/differential/data.js';
import * as plain from './fixtures/differential/evaluate.js';
import { expressions } from './fixtures/differential/generate.js';

const seed = Number(process.env.WEPPY_TEST_SEED ?? 1);
const runs = 25 * Number(process.env.WEPPY_TEST_RUNS ?? 4);

describeEngines('generated queries, against the same worked out in memory,', (engine) => {
  const Item = itemModel();
  const rows = randomRows(randomSource(seed), 24);
  const names = ['id', ...Object.values(fieldsOf).flat()];
  const ids = (list) => list.map((row) => row.id);
  const where = (condition) => Item.where((p) => condition.build([p]));
  const meeting = (condition) => rows.filter((row) => condition.run([row]));
  // Engines differ on whether zero has a sign.
  const unsigned = (list) =>
    [...list].map((row) =>
      Object.fromEntries(
        Object.entries(row).map(([name, value]) => [name, value === 0 ? 0 : value]),
      ),
    );
  let db: Database;
  let abilities = {};

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Item] });
    await db.createTables();
    await Item.insertMany(rows);
    // PostgreSQL sorts text by the database's locale.
    const byCodePoint = await Item.where((p) =>
      p.text1.substring(0, 0).concat('B').lt('a'),
    ).exists();
    abilities = { ordersText: byCodePoint, limitsCorrelated: !(await engine.isMariaDb()) };
  });
  afterAll(() => db.close());

  /** Each case gives its description, what the database did, and what it should have. */
  function check(title, makeCase, count = runs) {
    it(title, async () => {
      for (let run = 0; run < count; run++) {
        const random = randomSource(seed * 100_003 + run * 7 + title.length);
        const make = expressions(random, { Item, rows, ...abilities });
        const [text, actual, expected] = makeCase(make, random);
        expect(await actual().catch(String), text).toEqual(expected);
      }
    });
  }

  async function undone(work) {
    const undo = new Error('undo');
    let result: unknown;
    await db
      .transaction(async () => {
        result = await work();
        throw undo;
      })
      .catch((error) => {
        if (error !== undo) throw error;
      });
    return result;
  }

  check(
    'find the same rows by conditions and subqueries',
    (make) => {
      const condition = make.condition();
      return [
        condition.text,
        async () => ids(await where(condition).select({ orderBy: 'id' })),
        ids(meeting(condition)),
      ];
    },
    2 * runs,
  );

  check('find the same rows by object filters', (make) => {
    const { text, object, run } = make.filter();
    return [
      text,
      async () => ids(await Item.where(object).select({ orderBy: 'id' })),
      ids(rows.filter(run)),
    ];
  });

  check(
    'give the same values',
    (make, random) => {
      const value = make.value(random.pick(types), true);
      const select = () =>
        Item.all().select({ orderBy: 'id', columns: (p) => ({ value: value.build([p]) }) });
      return [
        value.text,
        async () => unsigned(await select()),
        rows.map((row) => ({ value: value.run([row]) })),
      ];
    },
    2 * runs,
  );

  check('give the same groups', (make, random) => {
    const type = random.pick(make.orderedTypes);
    const [key, bound, shown] = [make.value(type), values[type](random), random.chance(0.7)];
    const measured = random.pick(['int', 'decimal', 'float', 'time', 'datetime']);
    const name = random.pick([
      'count',
      'min',
      'max',
      ...(measured.includes('time') ? [] : ['sum']),
    ]);
    const [measure, operator] = [make.value(measured), random.pick(['ne', 'lte', 'gte'])];
    const select = () =>
      Item.all().select({
        columns: (p) => ({
          ...(shown && { key: key.build([p]) }),
          total: measure.build([p])[name](),
        }),
        groupBy: (p) => key.build([p]),
        having: (p) => key.build([p])[operator](bound).or(p.id.count().gt(3)),
        orderBy: (p) => key.build([p]).desc(),
      });
    const keys = rows.map((row) => key.run([row])).sort((a, b) => plain.compare(type, b, a));
    const expected = keys
      .filter((one, at) => at === 0 || plain.compare(type, one, keys[at - 1]) !== 0)
      .map((one) => [one, rows.filter((row) => plain.compare(type, key.run([row]), one) === 0)])
      .filter(([one, group]) => plain.test(type, operator, one, bound) || group.length > 3)
      .map(([one, group]) => ({
        ...(shown && { key: one }),
        total: plain.aggregate(
          measured,
          name,
          group.map((row) => measure.run([row])),
        ),
      }));
    return [
      `${measure.text}.${name}() by ${key.text} ${operator} ${bound}`,
      async () => unsigned(await select()),
      expected,
    ];
  });

  check('give the same distinct values', (make, random) => {
    const type = random.pick(make.orderedTypes);
    const value = make.value(type);
    const of = (p) => value.build([p]);
    const select = async () => [
      unsigned(
        await Item.all().select({
          columns: (p) => ({ value: of(p) }),
          orderBy: of,
          distinct: true,
        }),
      ),
      (await Item.all().select({ columns: (p) => ({ n: of(p).count({ distinct: true }) }) }))[0].n,
    ];
    const all = rows.map((row) => value.run([row])).sort((a, b) => plain.compare(type, a, b));
    const once = all.filter((one, at) => at === 0 || plain.compare(type, one, all[at - 1]) !== 0);
    return [
      value.text,
      select,
      [once.map((one) => ({ value: one })), plain.aggregate(type, 'count', once)],
    ];
  });

  check(
    'give the same order across a join',
    (make, random) => {
      const type = random.pick(make.orderedTypes);
      const [key, descending, condition] = [make.value(type), random.chance(0.5), make.condition()];
      const select = () =>
        where(condition)
          .join('children')
          .select({
            orderBy: (_, { children }) => key.build([children])[descending ? 'desc' : 'asc'](),
            limit: 4,
            offset: 1,
          });
      const children = (row) => rows.filter((other) => other.parent === row.id);
      const of = (row) =>
        plain.aggregate(
          type,
          descending ? 'max' : 'min',
          children(row).map((child) => key.run([child])),
        );
      const expected = plain.sorted(
        meeting(condition).filter((row) => children(row).length > 0),
        [{ type, of, descending }],
      );
      return [
        `${condition.text} by ${key.text}`,
        async () => ids(await select()),
        ids(expected.slice(1, 5)),
      ];
    },
    runs / 2,
  );

  check(
    'give each row once through a cursor',
    (make, random) => {
      const chosen = new Set(random.some(1, 3, () => random.pick(make.orderedTypes)));
      const keys = [...chosen].map((type) => {
        const name = random.pick(fieldsOf[type]);
        return { type, name, of: (row) => row[name], descending: random.chance(0.5) };
      });
      const orderBy = keys.map(({ name, descending }) => (descending ? `-${name}` : name));
      const [limit, byValues] = [3 + random.below(6), random.chance(0.5)];
      async function pages() {
        const seen = [];
        while (seen.length <= rows.length) {
          const after = seen.length > 0 && byValues ? seen.at(-1).asDict() : seen.at(-1);
          const page = await Item.all().select({ orderBy, limit, after });
          seen.push(...page);
          if (page.length < limit) break;
        }
        return ids(seen);
      }
      return [`${orderBy}`, pages, ids(plain.sorted(rows, keys))];
    },
    runs / 2,
  );

  check('leave the same rows after an update', (make, random) => {
    const condition = make.condition();
    const assignments = [...new Set(random.some(1, 3, () => random.pick(types)))].flatMap(
      (type) => {
        const [required, optional] = fieldsOf[type];
        const [fallback, value] = [values[type](random), make.value(type, true)];
        const other = {
          build: ([p]) => p[optional].coalesce(fallback),
          run: ([row]) => row[optional] ?? fallback,
          text: optional,
        };
        const constant = { build: () => fallback, run: () => fallback, text: 'a value' };
        return [
          [required, random.pick([other, constant])],
          [optional, value],
        ].slice(random.below(2));
      },
    );
    const assigned = (how, scope) =>
      Object.fromEntries(assignments.map(([name, value]) => [name, value[how]([scope])]));
    const update = async () => [
      await where(condition).update((p) => assigned('build', p)),
      unsigned(await Item.all().select({ orderBy: 'id', columns: names })),
    ];
    const after = rows.map(({ parent, ...row }) =>
      condition.run([row]) ? { ...row, ...assigned('run', row) } : row,
    );
    const text = `${assignments.map(([name, value]) => `${name} = ${value.text}`).join(', ')} where ${condition.text}`;
    return [text, () => undone(update), [meeting(condition).length, after]];
  });

  check(
    'leave the same rows after a delete',
    (make) => {
      const condition = make.condition();
      const remove = async () => [
        await where(condition).delete(),
        ids(await Item.all().select({ orderBy: 'id' })),
      ];
      const gone = meeting(condition);
      return [
        condition.text,
        () => undone(remove),
        [gone.length, ids(rows.filter((row) => !gone.includes(row)))],
      ];
    },
    runs / 2,
  );
});
