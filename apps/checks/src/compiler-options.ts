import { join } from 'node:path';
import ts from 'typescript';
import { root } from './repository.js';

/** The options with which the repository's own source is checked. */
export function compilerOptions(): ts.CompilerOptions {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  return {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    typeRoots: [join(root, 'node_modules/@types')],
  };
}
