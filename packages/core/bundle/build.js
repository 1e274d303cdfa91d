// Bundles every package into one, which the repository's root package exports. That is what makes
// `npm install @weppy/core@git+<url>` work: npm can install only the root of a Git repository.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'tsup';

// pnpm runs `prepare` on every install of the workspace, where nothing needs the bundle. When it
// installs from Git, it runs `prepack` too.
const { npm_lifecycle_event: script, npm_config_user_agent: agent = '' } = process.env;
if (script === 'prepare' && agent.startsWith('pnpm/')) process.exit(0);

const packages = join(import.meta.dirname, '../..');
const output = join(import.meta.dirname, 'out');
const sources = Object.fromEntries(
  [packages, join(packages, '../internal')].flatMap((group) =>
    readdirSync(group).map((name) => [`@weppy/${name}`, join(group, name, 'src/index.ts')]),
  ),
);
const paths = Object.fromEntries(Object.entries(sources).map(([name, file]) => [name, [file]]));

await build({
  config: false,
  entry: { index: sources['@weppy/core'], weppy: join(packages, 'core/bin/weppy.js') },
  outDir: join(output, 'dist'),
  tsconfig: join(packages, '../tsconfig.base.json'),
  format: 'esm',
  target: 'node20.20',
  clean: true,
  sourcemap: true,
  removeNodeProtocol: false,
  esbuildOptions: (options) => {
    options.alias = sources;
  },
  dts: {
    entry: { index: sources['@weppy/core'] },
    compilerOptions: { baseUrl: packages, paths, noCheck: true },
  },
});

// The command line finds its version and the files of a new app beside its dist folder.
const { version } = JSON.parse(readFileSync(join(packages, 'cli/package.json'), 'utf8'));
writeFileSync(join(output, 'package.json'), JSON.stringify({ type: 'module', version }));
cpSync(join(packages, 'cli/template'), join(output, 'template'), { recursive: true });
