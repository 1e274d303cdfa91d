import { expect, it } from 'vitest';
import { libraryNames, readExports } from './exports.js';
import { packageNames, readManifest } from './repository.js';

const exported = readExports();

// A name may be added (`vitest -u`), but one that was released is never taken away.
it.each([...libraryNames, 'cli'])('%s exports what its snapshot lists', async (name) => {
  await expect(`${exported.get(name).join('\n')}\n`).toMatchFileSnapshot(`../exports/${name}.txt`);
});

it('re-exports every library from the umbrella (`pnpm umbrella` rewrites it)', () => {
  expect(exported.get('core')).toEqual(libraryNames.flatMap((name) => exported.get(name)).sort());
});

it('gives the same values through the umbrella as through each library', async () => {
  const umbrella = await import('@weppy/core');
  for (const name of libraryNames) {
    for (const [key, value] of Object.entries(await import(`@weppy/${name}`))) {
      expect(umbrella[key], key).toBe(value);
    }
  }
});

it.each(['dependencies', 'optionalDependencies', 'peerDependencies'])(
  'lists the third-party %s of all packages at the root, for installs from Git',
  (kind) => {
    const wanted = packageNames
      .flatMap((name) => Object.entries(readManifest(`packages/${name}`)[kind] ?? {}))
      .filter(([name]) => !name.startsWith('@weppy/'))
      .map((pair) => pair.join('@'));
    const listed = Object.entries(readManifest('.')[kind]).map((pair) => pair.join('@'));
    expect(new Set(listed)).toEqual(new Set(wanted));
  },
);
