import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { normalizeColumn, normalizeIndex, normalizeTable } from '../schema/normalize.js';
import { MigrationFolder } from './folder.js';
import { printEmptyMigration, printMigration } from './print-file.js';

const name = fc.oneof(
  { weight: 6, arbitrary: fc.stringMatching(/^[a-z][a-z_]{0,50}$/, { size: 'max' }) },
  fc.constantFrom('Unit Price', 'größe', '名前', "it's", 'constructor'),
);
const text = fc.string({ unit: fc.constantFrom(...'abc \'"\\\né名'), maxLength: 110, size: 'max' });
const names = fc.array(name, { minLength: 1, maxLength: 4 });
const leaf = fc.oneof(text, fc.integer(), fc.constantFrom(1e21, 1.5e-7, true));
const jsonValue = fc.oneof(
  fc.array(fc.integer(), { maxLength: 30, size: 'max' }),
  fc.array(fc.array(leaf, { maxLength: 3 }), { maxLength: 3 }),
  fc.dictionary(name, leaf, { maxKeys: 3 }),
);
const column = fc
  .oneof(
    fc.record({ type: fc.constant('text'), optional: fc.boolean(), default: text }),
    fc.record({ type: fc.constant('json'), default: jsonValue }),
    fc.constant({ type: 'decimal', precision: 10, scale: 2 }),
  )
  .map(normalizeColumn);
const index = fc
  .record({ columns: names, unique: fc.boolean(), where: text }, { requiredKeys: ['columns'] })
  .map(normalizeIndex);
const foreignKey = fc
  .tuple(names, name)
  .map(([columns, table]) => ({ columns, table, references: columns }));
const definition = fc
  .record({
    columns: fc.dictionary(name, column, { minKeys: 1, maxKeys: 4 }),
    primaryKey: names,
    foreignKeys: fc.array(foreignKey, { maxLength: 2 }),
    indexes: fc.dictionary(name, index, { maxKeys: 2 }),
  })
  .map(normalizeTable);
const stepOf = (kind, rest) =>
  fc.record({ kind: fc.constant(kind), table: name, ...rest }, { noNullPrototype: true });
const step = fc.oneof(
  stepOf('createTable', { definition }),
  stepOf('addColumn', { column: name, definition: column }),
  stepOf('renameColumn', { column: name, to: name }),
  stepOf('setPrimaryKey', { columns: names }),
  stepOf('addIndex', { index: name, definition: index }),
  stepOf('addForeignKey', { definition: foreignKey }),
);

it('writes files that read back as the same steps, and that Biome leaves alone', async () => {
  const root = scratchFolder();
  const directory = join(root, 'migrations');
  mkdirSync(directory);
  const folder = new MigrationFolder(directory);
  const steps = fc.sample(step, { seed: 7, numRuns: 600 });
  const sources = {
    '1_random': printMigration('two\nlines', steps, steps.slice(0, 1)),
    '2_empty': printEmptyMigration(''),
  };
  for (const [file, source] of Object.entries(sources)) await folder.write(file, source);
  expect(await folder.steps('1_random', 'up')).toEqual(steps);

  const { formatter, javascript } = JSON.parse(
    readFileSync(new URL('../../../../biome.json', import.meta.url), 'utf8'),
  );
  writeFileSync(join(root, 'biome.json'), JSON.stringify({ formatter, javascript }));
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const { status, stderr } = spawnSync(
    process.execPath,
    [biome, 'check', '--write', '--error-on-warnings', 'migrations'],
    { cwd: root, encoding: 'utf8' },
  );
  for (const [file, source] of Object.entries(sources))
    expect(source).toBe(readFileSync(folder.pathOf(file), 'utf8'));
  expect(status, stderr).toBe(0);
});
