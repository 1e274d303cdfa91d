import type { Manifest } from '../project/manifest.js';
import type { WeppyDependency } from './dependency.js';

const SCRIPTS = {
  dev: 'weppy dev --migrate',
  start: 'weppy serve --migrate',
  test: 'tsx --test test/*.test.ts',
  typecheck: 'tsc',
};

const TOOLS = { '@types/node': '^20.19.0', tsx: '^4.22.0', typescript: '~5.9.3' };

/** A folder's name as npm accepts it. */
export function packageName(folderName: string): string {
  const plain = folderName.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replace(/[^a-z\d]+/g, '-').replace(/^-|-$/g, '') || 'app';
}

const without = (entries: object | undefined, taken: object): Record<string, string> =>
  Object.fromEntries(Object.entries(entries ?? {}).filter(([name]) => !(name in taken)));

/** The package.json of a new app, keeping what the folder's own already says. */
export function appManifest(name: string, weppy: WeppyDependency, old: Manifest = {}): Manifest {
  const dependencies = { ...old.dependencies, ...weppy.dependencies };
  // `npm init` leaves a test script that only fails.
  const scripts = Object.entries(old.scripts ?? {}).filter(
    ([, it]) => !/no test specified/.test(it),
  );
  return {
    name,
    private: true,
    ...old,
    type: 'module',
    engines: old.engines ?? { node: '>=20.20' },
    scripts: { ...SCRIPTS, ...Object.fromEntries(scripts) },
    dependencies,
    devDependencies: without({ ...TOOLS, ...old.devDependencies }, dependencies),
    // The API's documentation page brings a package that would report each install.
    scarfSettings: old.scarfSettings ?? { enabled: false },
    // npm warns about a dependency's install script until the app says whether it may run.
    allowScripts: old.allowScripts ?? {
      '@scarf/scarf': false,
      'better-sqlite3': true,
      esbuild: true,
    },
    // pnpm runs none unless it is listed, and SQLite on Node 20 needs its own.
    pnpm: old.pnpm ?? {
      onlyBuiltDependencies: ['better-sqlite3', 'esbuild'],
      ignoredBuiltDependencies: ['@scarf/scarf'],
    },
    ...(weppy.overrides && { overrides: { ...old.overrides, ...weppy.overrides } }),
  };
}
