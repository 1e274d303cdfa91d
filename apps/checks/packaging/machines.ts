import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describeIf, scratchFolder } from '@weppy/test-support';
import { describe } from 'vitest';
import { root } from '../src/repository.js';
import { type Run, runWith, userEnvironment } from './install.js';

const newestNode = process.env.WEPPY_TEST_NEWEST_NODE ?? '';

/** Whether these checks run on the one release of Node that needs better-sqlite3 12. */
export const onNode20: boolean = process.versions.node.startsWith('20.');

function onPath(name: string): string {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error(`These checks need ${name} on the PATH.`);
  return found;
}

/**
 * This machine. Where no prebuilt better-sqlite3 12 can be fetched, compiling it takes minutes, so
 * its install script is offered the workspace's binary.
 */
export function thisMachine(): Run {
  const built = join(root, 'packages/orm/node_modules/better-sqlite3');
  const binary = 'build/Release/better_sqlite3.node';
  if (!existsSync(join(built, binary))) return runWith(userEnvironment);
  const { version } = JSON.parse(readFileSync(join(built, 'package.json'), 'utf8'));
  const { platform, arch, versions } = process;
  const folder = scratchFolder();
  const name = `better-sqlite3-v${version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  execFileSync('tar', ['czf', join(folder, name), '-C', built, binary]);
  return runWith({ ...userEnvironment, npm_config_better_sqlite3_local_prebuilds: folder });
}

/** The newest Node, with Git and pnpm but no compiler, and no download of better-sqlite3 12. */
export function machineWithoutCompiler(): Run {
  const folder = join(scratchFolder(), 'bin');
  mkdirSync(folder);
  for (const name of ['node', 'npm', 'npx']) {
    symlinkSync(join(dirname(newestNode), name), join(folder, name));
  }
  for (const name of ['sh', 'sed', 'dirname', 'uname', 'git', 'pnpm']) {
    symlinkSync(realpathSync(onPath(name)), join(folder, name));
  }
  return runWith({ ...userEnvironment, PATH: folder, npm_config_build_from_source: 'true' });
}

/** One suite on this machine, and one on the newest Node with no compiler. */
export function describeMachines(
  title: string,
  body: (machine: () => Run, stripsTypes: boolean) => void,
): void {
  describe(`${title} on Node ${process.versions.node}`, () => body(thisMachine, false));
  describeIf(
    existsSync(newestNode),
    `${title} on the newest Node, with no compiler`,
    'needs Node 22.18 or later: set WEPPY_TEST_NEWEST_NODE to its executable',
    () => body(machineWithoutCompiler, true),
  );
}
