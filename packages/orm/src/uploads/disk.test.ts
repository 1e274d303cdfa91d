import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { diskUploads } from './disk.js';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());

it.each([
  ['café.txt', '.txt'],
  ['cafe\u0301.TXT', '.txt'],
  ['../../up.tar.gz', '.gz'],
  ['x.meta.json', '.json'],
  ['a\0b.p/hp', ''],
  ['', ''],
  [`${'長'.repeat(500)}.${'x'.repeat(17)}`, ''],
])('stores file %# inside its folder, and keeps its name', async (original, ending) => {
  const folder = scratchFolder();
  const uploads = diskUploads(join(folder, 'deep', 'uploads'));
  const name = await uploads.put(new File(['content'], original, { type: 'text/plain' }));
  expect([name.slice(0, 32), name.slice(32)]).toEqual([
    expect.stringMatching(/^[0-9a-f]{32}$/),
    ending,
  ]);
  const file = await uploads.get(name);
  expect([file.name, file.type, await file.text()]).toEqual([original, 'text/plain', 'content']);
  expect(filesIn(join(folder, 'deep', 'uploads'))).toHaveLength(2);
  await uploads.delete(name);
  await uploads.delete(name);
  expect(await uploads.get(name)).toBeNull();
  expect(filesIn(folder)).toEqual([]);
});

it.each([0, 3_000_000])('copies a stored file of %i bytes exactly', async (size) => {
  const uploads = diskUploads(scratchFolder());
  const bytes = randomBytes(size);
  const first = await uploads.put(new File([bytes], 'a.bin'));
  const second = await uploads.put(await uploads.get(first));
  const copy = Buffer.from(await (await uploads.get(second)).arrayBuffer());
  const digest = (data) => createHash('sha256').update(data).digest('hex');
  expect(second).not.toBe(first);
  expect(digest(copy)).toBe(digest(bytes));
});

it('neither reads nor removes anything under a name that it did not make', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'private.txt'), 'private');
  const uploads = diskUploads(join(folder, 'uploads'));
  const stored = await uploads.put(new File(['x'], 'x.txt'));
  for (const name of [
    '../private.txt',
    join(folder, 'private.txt'),
    `${stored}.meta.json`,
    `${stored}\n`,
    '',
    null,
  ]) {
    expect(await uploads.get(name)).toBeNull();
    await uploads.delete(name);
  }
  expect(filesIn(folder)).toHaveLength(3);
});

it('leaves nothing behind when the content cannot be read to its end', async () => {
  const folder = scratchFolder();
  const file = Object.assign(new File([], 'cut.txt'), {
    async *stream() {
      yield new Uint8Array(10);
      throw new Error('cut short');
    },
  });
  await expect(diskUploads(folder).put(file)).rejects.toThrow('cut short');
  expect(filesIn(folder)).toEqual([]);
});

it('opens a file stored by the first release', async () => {
  const uploads = diskUploads(join(import.meta.dirname, 'fixtures', 'frozen'));
  const file = await uploads.get('86dba996674b088ce0f2b6d60d7330ca.txt');
  expect([file.name, file.type, file.size]).toEqual(['café.txt', 'text/plain', 9]);
});
