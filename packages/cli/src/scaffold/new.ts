import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { command } from '../command-line/command.js';
import { CliError } from '../command-line/errors.js';
import { print, shortPath } from '../command-line/output.js';
import { templateFolder } from '../package-files.js';
import { readManifest } from '../project/manifest.js';
import { appManifest, packageName } from './app-manifest.js';
import { weppyDependency } from './dependency.js';

// What installing weppy or starting a repository leaves in a folder.
const HARMLESS =
  /^(package(-lock)?\.json|pnpm-(lock|workspace)\.yaml|yarn\.lock|bun\.lockb?|node_modules|LICENSE.*|\.(git|gitattributes|npmrc|DS_Store|idea|vscode))$/;

function checkVacant(target: string): void {
  if (!existsSync(target)) return;
  const choose = 'Choose a new or empty folder.';
  if (!statSync(target).isDirectory()) throw new CliError(`${target} is a file. ${choose}`);
  const others = readdirSync(target).filter((name) => !HARMLESS.test(name));
  if (others.length === 0) return;
  const listed = others.slice(0, 3).join(', ') + (others.length > 3 ? ' and more' : '');
  throw new CliError(`${target} already holds ${listed}. ${choose}`);
}

/** The template's files by path. npm leaves some dotfiles out of a package, so `_` stands for `.`. */
function templateFiles(name: string): Map<string, string> {
  const folder = templateFolder();
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [
        path.replace(/^_/, '.'),
        readFileSync(join(folder, path), 'utf8').replaceAll('name-of-the-app', name),
      ]),
  );
}

function write(target: string, files: Map<string, string>): void {
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(target, path)), { recursive: true });
      writeFileSync(join(target, path), text, { mode: path === '.env' ? 0o600 : 0o666 });
    }
  } catch (error) {
    throw new CliError(`Cannot write the app: ${(error as Error).message}`);
  }
}

/** `weppy new`. */
export const newCommand = command({
  description: 'Make a new app',
  args: {
    folder: { type: 'positional', required: true, description: 'Where; "." is this folder' },
    from: {
      type: 'string',
      valueHint: 'specifier',
      description: 'The version, Git address or tarball of @weppy/core (the one in use)',
    },
  },
  async run(flags) {
    const target = resolve(flags.folder);
    checkVacant(target);
    const name = packageName(basename(target));
    const manifest = appManifest(name, weppyDependency(target, flags.from), readManifest(target));
    const files = templateFiles(name);
    const secret = `SECRET=${randomBytes(32).toString('base64url')}`;
    files.set('.env', files.get('.env.example')?.replace(/^SECRET=$/m, secret) ?? secret);
    files.set('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
    write(target, files);
    const place = shortPath(target);
    const quoted = /^[\w./-]+$/.test(place) ? place : `"${place}"`;
    const steps = [...(place === '.' ? [] : [`cd ${quoted}`]), 'npm install', 'npm run dev'];
    print([`Made ${name} in ${target}. Next:\n`, ...steps].join('\n  '));
    return 0;
  },
});
