import type BetterSqlite from 'better-sqlite3';
import { DatabaseConnectionError } from '../../../errors.js';
import { isMissing } from '../../sql/driver/optional-peer.js';

// Both are optional dependencies: version 12 runs on Node 20 but may need a compiler, and version 13
// ships its binaries but needs Node 22. The plain name is tried first, so that an app that imports it
// too has one SQLite in its process. Two would release each other's file locks.
const sqliteBuilds = ['better-sqlite3', 'better-sqlite3-13'];
let sqlite: typeof BetterSqlite | undefined;

/** The first build of better-sqlite3 that works on this Node. */
export function loadSqlite(): typeof BetterSqlite {
  if (sqlite) return sqlite;
  // Out of sight of bundlers, which cannot hold a native module. A CommonJS bundle has no import.meta.
  const load = process.getBuiltinModule('node:module').createRequire(import.meta.url ?? __filename);
  const oldNode = Number.parseInt(process.versions.node, 10) < 22;
  const problems: string[] = [];
  for (const name of sqliteBuilds) {
    try {
      const { version } = load(`${name}/package.json`);
      // Opening a database with it would crash the process.
      if (oldNode && Number.parseInt(version, 10) >= 13)
        throw new Error(`${version} needs Node 22`);
      const build: typeof BetterSqlite = load(name);
      new build(':memory:').close();
      sqlite = build;
      return build;
    } catch (error) {
      if (isMissing(error, `${name}/`)) continue;
      problems.push(`${name}: ${(error as Error).message.replace(/ Tried:.*/s, '')}`);
    }
  }
  const fix = oldNode
    ? 'Use Node 22 or later, or run "npm install better-sqlite3@12" and "npm rebuild better-sqlite3" ' +
      '(with pnpm, "pnpm approve-builds"), which may need a C++ compiler'
    : 'Install the dependencies again with this Node, or run "npm install better-sqlite3-13@npm:better-sqlite3@13"';
  const summary = `SQLite needs a build of better-sqlite3 that works on Node ${process.versions.node}`;
  throw new DatabaseConnectionError([`${summary}. ${fix}.`, ...problems].join('\n'));
}
