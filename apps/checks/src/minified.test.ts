import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as orm from '@weppy/orm';
import { sourceNodeArguments } from '@weppy/test-support';
import { build, transform } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';

const node = (...args) => promisify(execFile)(process.execPath, args);

it('names everything in a minified bundle as it does unbundled', async () => {
  const entry = join(import.meta.dirname, 'fixtures/bundled-app.ts');
  const folder = mkdtempSync(join(tmpdir(), 'weppy-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(folder, 'node_modules'));
  const outfile = join(folder, 'app.mjs');
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    conditions: ['weppy-source'],
    external: ['better-sqlite3', 'pg', 'mysql2', 'nodemailer', '@node-rs/argon2'],
    banner: {
      js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);",
    },
  });
  const [plain, minified] = await Promise.all([node(...sourceNodeArguments, entry), node(outfile)]);
  const names = JSON.parse(minified.stdout);
  expect(names).toEqual(JSON.parse(plain.stdout));
  expect(names.permission).toBe('auth_users');
  expect(names.models.map(([, , table]) => table).join(' ')).toBe(
    'auth_users auth_groups auth_memberships auth_permissions auth_events auth_logins auth_tokens auth_throttles',
  );
  expect(minified.stderr).toBe('');
});

/** The warnings for a model that joins two databases in turn, after esbuild has had its source. */
async function warningsOf(declaration, name, options) {
  const source = `globalThis.declare = (Model, Field) => { ${declaration}; return ${name}; };`;
  const scope = {};
  new Function('globalThis', options ? (await transform(source, options)).code : source)(scope);
  const model = scope.declare(orm.Model, orm.Field);
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  for (const _ of [1, 2]) await new orm.Database('sqlite://:memory:', { models: [model] }).close();
  const warnings = warn.mock.calls.map(([text]) => text);
  warn.mockRestore();
  return warnings;
}

const declared = (name, body = '') =>
  `class ${name} extends Model({ a: Field.string() }) {${body}}`;
const warning = [expect.stringMatching(/bundler or minifier.*--keep-names.*static tableName/)];

it('warns once of a model whose name a bundler gave', async () => {
  for (const options of [{ minify: true }, { minifyIdentifiers: true }]) {
    expect(await warningsOf(declared('Article'), 'Article', options)).toEqual(warning);
  }
  for (const name of ['xg', 'Ad', 'Q', 'Xge', '$t', '_e']) {
    const source = `var m=Model,${name}=class extends m({a:Field.string()}){}`;
    expect(await warningsOf(source, name)).toEqual(warning);
  }
  expect(await warningsOf(declared('xg'), 'xg')).toEqual(warning);
  expect(await warningsOf(`var Session2 = ${declared('')}`, 'Session2')).toEqual(warning);
});

it('is silent about names that a person gave, and once either fix is applied', async () => {
  const kept = { minify: true, keepNames: true };
  const builds = [undefined, { minifyWhitespace: true }, kept, { ...kept, target: 'es2020' }];
  for (const name of ['Tag', 'Ad', 'Job', 'FAQ', 'IP', 'S3', 'A', 'log', 'Oauth2', 'Été']) {
    for (const options of builds) {
      expect(await warningsOf(declared(name), name, options), name).toEqual([]);
    }
  }
  const fixed = declared('Article', "static tableName = 'articles';");
  expect(await warningsOf(fixed, 'Article', { minify: true })).toEqual([]);
});
