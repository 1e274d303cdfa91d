import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importCircles, importGraph, layerFaults, readLayers } from './layers.js';
import { packageNames, root, shippedSources } from './repository.js';

const read = (file) => readFileSync(join(root, file), 'utf8');
const tables = readLayers(read('docs/architecture.md'));

function graphOf(name) {
  const src = join('packages', name, 'src');
  const files = shippedSources(name).filter((file) => file.startsWith(src));
  const entries = files.map((file) => [relative(src, file).replaceAll(sep, '/'), read(file)]);
  return importGraph(Object.fromEntries(entries));
}

it.each(packageNames)('%s has no run-time import circle', (name) => {
  expect(importCircles(graphOf(name))).toEqual([]);
});

// app is named here so that a table which cannot be found fails, rather than checks nothing.
it.each([...new Set(['app', ...tables.keys()])])('%s keeps to its layers', (name) => {
  expect(layerFaults(graphOf(name), tables.get(name) ?? [])).toEqual([]);
});

describe('the check itself', () => {
  const page = [
    '## Layers',
    '### orm',
    '| Folder | Holds |',
    '| --- | --- |',
    '| `a.ts`, `b.ts` | Not `c.ts` |',
    '| `engines/sql/` | |',
    '| `engines/lite/`, `engines/pg/` | |',
    '| `engines/` | |',
    '',
    '| `another-table/` | |',
    '## Next',
    '### other',
  ];
  const found = readLayers(page.join('\n'));
  const sound = {
    'a.ts': "import { b } from './b.js'; import type { E } from './engines/all.js';",
    'b.ts': "export type { E } from './engines/all.js'; type F = import('./a.js').F;",
    'engines/sql/x.ts': "import { a } from '../../a.js';",
    'engines/lite/x.ts': "import { x } from '../sql/x.js';",
    'engines/pg/x.ts': '',
    'engines/all.ts': "import { x } from './pg/x.js';",
  };
  const faults = (changes) => layerFaults(importGraph({ ...sound, ...changes }), found.get('orm'));

  it('passes type imports, and imports from earlier layers', () => {
    expect([...found.keys()]).toEqual(['orm']);
    expect(faults({})).toEqual([]);
    expect(importCircles(importGraph(sound))).toEqual([]);
  });

  it.each([
    "import { x } from '../lite/x.js';",
    "import { type X } from '../lite/x.js';",
    "import '../lite/x.js';",
    "export * from '../lite/x.js';",
    "const load = () => import('../lite/x.js');",
  ])('refuses %s from an earlier folder or one in the same row', (text) => {
    expect(faults({ 'engines/sql/y.ts': text, 'engines/pg/x.ts': text })).toEqual([
      'engines/pg/x.ts imports engines/lite/x.ts, but engines/lite/ is not before engines/pg/',
      'engines/sql/y.ts imports engines/lite/x.ts, but engines/lite/ is not before engines/sql/',
    ]);
  });

  it('refuses a file with no layer, and a layer with no file', () => {
    expect(faults({ 'c.ts': '' })).toEqual(['c.ts is in no layer']);
    expect(layerFaults(new Map(), [['gone/']])).toEqual(['gone/ holds no source']);
  });

  it('finds a circle', () => {
    const graph = importGraph({ ...sound, 'b.ts': "import './engines/sql/x.js';" });
    expect(importCircles(graph)).toEqual(['a.ts -> b.ts -> engines/sql/x.ts -> a.ts']);
  });
});
