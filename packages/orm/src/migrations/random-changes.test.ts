import { rmSync } from 'node:fs';
import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MigrationDataLossError } from '../index.js';
import { readCatalog } from './fixtures/catalog.js';
import { createProject } from './fixtures/project.js';
import { changeNames, evolve, ids, intentOf, modelsOf } from './fixtures/random-app.js';

const dice = fc.array(fc.noBias(fc.nat(2 ** 20)), { minLength: 5, maxLength: 5 });
const change = fc.noBias(
  fc.constantFrom(...changeNames, 'widen', 'widen', 'addReference', 'addTable'),
);
const edits = fc.array(fc.record({ change, dice }), { minLength: 3, maxLength: 7 });
const histories = fc.array(edits, { minLength: 4, maxLength: 4 });
const settings = { seed: Number(process.env.WEPPY_TEST_SEED ?? 1), endOnFailure: true };
const runs = Number(process.env.WEPPY_TEST_RUNS ?? 4);

const plain = (value) => (value instanceof Uint8Array ? [...value] : value);

async function addData(app, previous, models) {
  for (const { key, columns } of app.tables) {
    if (previous.tables.some((it) => it.key === key)) continue;
    for (const at of ids.keys()) {
      await models
        .get(key)
        .insert(Object.fromEntries(columns.map(({ name, values }) => [name, values[at]])));
    }
  }
  for (const { key, columns } of app.tables) {
    for (const column of columns.filter((it) => it.target && !it.settled)) {
      column.values = [2, null, 3];
      for (const [at, id] of ids.entries())
        await models
          .get(key)
          .where({ id })
          .update({ [column.name]: column.values[at] });
    }
  }
}

/** Checks every column of `app` that is also in `last`, and so has never been dropped. */
async function expectData(app, last, models) {
  for (const { key, columns } of app.tables) {
    const survivors = last.tables.find((it) => it.key === key)?.columns;
    const rows = await models.get(key).all().select({ orderBy: 'id' });
    expect(rows.map((row) => Number(row.id))).toEqual(survivors ? ids : []);
    for (const { name, target, values } of columns.filter((it) =>
      survivors?.some((other) => other.key === it.key),
    )) {
      const read = rows.map((row) =>
        target ? row[name] && Number(row[name].id) : plain(row[name]),
      );
      expect([...read], name).toEqual(values.map(plain));
    }
  }
}

/** Puts back what `down` cannot, as from a backup: an earlier file may refuse blanks and nulls. */
async function restoreDropped(app, last, models) {
  for (const { key, columns } of app.tables) {
    const survivors = last.tables.find((it) => it.key === key)?.columns ?? columns;
    for (const column of columns.filter(
      (it) => !it.target && !survivors.some((other) => other.key === it.key),
    )) {
      for (const [at, id] of ids.entries())
        await models
          .get(key)
          .where({ id })
          .update({ [column.name]: column.values[at] });
    }
  }
}

describeEngines('random model changes', (engine) => {
  it('keep their data going up and down, and end as createTables would', {
    timeout: runs * 30_000,
  }, async () => {
    const project = await createProject(engine);
    const catalog = () => readCatalog(engine.name, project.query);
    const open = async (app) => {
      const models = modelsOf(app);
      await project.use(...models.values());
      return models;
    };

    const property = fc.asyncProperty(histories, async (history) => {
      const versions = [{ counter: 0, tables: [] }];
      for (const step of history) {
        const previous = versions.at(-1);
        const app = evolve(previous, step);
        const models = await open(app);
        const intent = intentOf(previous, app);
        if (intent.allowDrop.length > 0) {
          await expect(
            project.migrations.generate('x', { ...intent, allowDrop: false }),
          ).rejects.toThrow(MigrationDataLossError);
        }
        if (!(await project.migrations.generate('x', intent))) continue;
        await project.migrations.up();
        await addData(app, previous, models);
        await expectData(app, app, models);
        expect(await project.migrations.generate('again')).toBeNull();
        versions.push(app);
      }
      const last = versions.pop();
      const migrated = await catalog();

      for (const app of versions.reverse()) {
        await project.migrations.down();
        const models = await open(app);
        await expectData(app, last, models);
        await restoreDropped(app, last, models);
      }
      expect(await project.tables()).toEqual([]);

      await open(last);
      await project.db.createTables();
      expect(migrated).toEqual(await catalog());
      await project.db.dropTables();
      rmSync(project.directory, { recursive: true });
    });
    await fc.assert(property, { ...settings, numRuns: engine.name === 'sqlite' ? runs * 5 : runs });
  });
});
