// Rewrites the entry file of @weppy/core from what the libraries export.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraryNames, readExports } from './exports.js';
import { root } from './repository.js';

const exported = readExports();
const lines = libraryNames.map(
  (name) => `export { ${exported.get(name)?.join(', ')} } from '@weppy/${name}';\n`,
);
writeFileSync(join(root, 'packages/core/src/index.ts'), lines.join(''));
