import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Arguments that make a child `node` run TypeScript against the workspace's source. */
export const sourceNodeArguments: readonly string[] = [
  '--conditions=weppy-source',
  '--import',
  pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
];
