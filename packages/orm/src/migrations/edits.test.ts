import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Migrations } from '../index.js';
import { checksumOf } from './checksum.js';
import { createProject } from './fixtures/project.js';

describe("a file's checksum", () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a program
  const template = '`a // ${f({ b: 1 })} c\n`';
  const source = `export function up(m) {
  m.createTable('t', { columns: { n: { type: 'string', default: "it's" } } });
  m.run((db) => { return db.raw(${template}, /[/'] +/g, (1 + 2) / 3); });
}\n`;

  it('is the same after a formatter, new comments and other line endings', () => {
    const other = `\ufeff// It's "new".\nexport function up (m) { /* ' */
      m.createTable("t", {\n"columns": { n: { type: "string", default: 'it\\'s', }, },\n},)
      m.run(db => { return (\ndb.raw(${template.replace('{ b: 1 }', '{b:1,}')}, /[/'] +/g, (1+2)/3)\n) }) }`;
    expect(checksumOf(other.replaceAll('\n', '\r\n'))).toBe(checksumOf(source));
  });

  it.each([
    ["it's", "it' s"],
    ['a // ', 'a // x'],
    [' c\n', ' c'],
    ['b: 1', 'b: 2'],
    ["'] +", "']+"],
    ['(1 + 2)', '1 + 2'],
    ["'t'", 't'],
  ])('changes when %j becomes %j', (old, next) => {
    expect(checksumOf(source.replace(old, next))).not.toBe(checksumOf(source));
  });

  it('tells any two strings apart, and takes any text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a /*\'"`\\\n{$},;') });
    const file = (it) => `m.sql(${JSON.stringify(it)}); // ${JSON.stringify(it)}`;
    fc.assert(
      fc.property(text, text, (a, b) => {
        expect(checksumOf(file(a)) === checksumOf(file(b))).toBe(a === b);
        expect(checksumOf(a)).toMatch(/^[0-9a-f]{64}$/);
      }),
      { seed: 1 },
    );
  });
});

describeEngines('an applied file that is edited', (engine) => {
  it('is reported until it is accepted, unless its record has no checksum', async () => {
    const { write, migrations, db, directory, query } = await createProject(engine);
    const create = (name) => `m.createTable('${name}', { columns: { n: { type: 'int' } } });`;
    write('1_marked', create('a'));
    await migrations.markApplied();
    write('2_ran', create('b'));
    write('3_old', create('c'));
    await migrations.up();
    await query("update weppy_migrations set checksum = null where name = '3_old'");
    const editAll = (edit) => {
      for (const name of ['1_marked', '2_ran', '3_old']) {
        const path = join(directory, `${name}.mjs`);
        writeFileSync(path, edit(readFileSync(path, 'utf8')));
      }
    };
    editAll((text) => `// why\r\n${text.replaceAll("'", '"')}`);
    expect((await migrations.status()).edited).toBeUndefined();

    editAll((text) => text.replace('int', 'bigint'));
    const edited = ['1_marked', '2_ran'];
    expect((await migrations.status()).edited).toEqual(edited);
    write('4_next', create('d'));
    const told = [];
    const telling = new Migrations(db, { directory, onEdited: (name) => told.push(name) });
    expect(await telling.up()).toHaveLength(1);
    expect(told).toEqual(edited);
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    await migrations.up();
    expect(warn.mock.calls[1][0]).toContain('2_ran was edited');
    warn.mockRestore();

    expect(await migrations.acceptEdits()).toEqual(edited);
    expect((await migrations.status()).edited).toBeUndefined();
  });
});
