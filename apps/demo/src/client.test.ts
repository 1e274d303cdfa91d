import { spawnSync } from 'node:child_process';
import { copyFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { expect, it } from 'vitest';
import { basic, startDemo } from './fixtures/demo.js';
import { exercise } from './fixtures/generated-client.js';

it('serves a client generated from its OpenAPI document', { timeout: 180_000 }, async () => {
  const demo = await startDemo();
  const document = (await demo.visitor().get('/openapi.json')).json();

  const folder = scratchFolder();
  writeFileSync(join(folder, 'schema.d.ts'), astToString(await openapiTypescript(document)));
  copyFileSync(
    join(import.meta.dirname, 'fixtures/generated-client.ts'),
    join(folder, 'client.ts'),
  );
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(folder, 'node_modules'));
  const tsc = join(import.meta.dirname, '../../../node_modules/.bin/tsc');
  const flags = '--strict --noEmit --skipLibCheck --module preserve --target es2023'.split(' ');
  const { stdout, status } = spawnSync(tsc, [...flags, 'client.ts'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });

  expect(await exercise(demo.url, basic('wren'))).toEqual({
    texts: ['Final', 'Final', 'Final'],
    statuses: [201, 422, 404],
  });
});
