import { pathToFileURL } from 'node:url';
import type { App } from '@weppy/app';
import type { Database } from '@weppy/orm';
import type { Values } from '../command-line/command.js';
import { CliError } from '../command-line/errors.js';
import { shortPath } from '../command-line/output.js';
import { checkModuleType, requireEntry } from './entry.js';
import { loadEnvironment } from './environment.js';

/** The flags of every command that loads an app. */
export const projectArguments = {
  app: {
    type: 'string',
    alias: 'a',
    valueHint: 'file',
    description: 'The file that exports app and db (app.ts or src/app.ts)',
  },
  env: { type: 'string', valueHint: 'file', description: 'The file of variables to load (.env)' },
} as const;

/** The values of those flags. */
export type ProjectFlags = Values<typeof projectArguments>;

/** A loaded entry file. */
export class Project {
  readonly entry: string;
  readonly exports: Readonly<Record<string, unknown>>;
  #started = false;

  constructor(entry: string, exports: Record<string, unknown>) {
    this.entry = entry;
    this.exports = exports;
  }

  /** The export named `app`, or else the default one, if it is an app. */
  findApp(): App | undefined {
    const app = (this.exports.app ?? this.exports.default) as Partial<App> | undefined;
    return typeof app?.routes === 'function' && app.commands ? (app as App) : undefined;
  }

  /** The export of this name, if it is a database. */
  findDatabase(name = 'db'): Database | undefined {
    const db = this.exports[name] as Partial<Database> | undefined;
    return typeof db?.createTables === 'function' ? (db as Database) : undefined;
  }

  app(): App {
    return this.findApp() ?? this.#missing('app', 'new App(...)');
  }

  database(name = 'db'): Database {
    return this.findDatabase(name) ?? this.#missing(name, 'new Database(...)');
  }

  /** Sends the app's start-up events. */
  async start(): Promise<void> {
    await this.findApp()?.start();
    this.#started = true;
  }

  /** Stops the app if it was started, and closes every exported database. */
  async close(): Promise<void> {
    try {
      if (this.#started) await this.findApp()?.close();
    } finally {
      await Promise.all(Object.keys(this.exports).map((name) => this.findDatabase(name)?.close()));
    }
  }

  #missing(name: string, value: string): never {
    const problem =
      name in this.exports ? `exports a "${name}" of another kind` : `does not export "${name}"`;
    throw new CliError(
      `${shortPath(this.entry)} ${problem}. It needs: export const ${name} = ${value};`,
    );
  }
}

/** Loads the environment and the app, runs `work`, and closes what the app opened. */
export async function withProject<T>(
  flags: ProjectFlags,
  work: (project: Project) => Promise<T>,
  onImport?: (url: string) => void,
): Promise<T> {
  loadEnvironment(flags.env);
  const entry = requireEntry(flags.app);
  checkModuleType(entry);
  if (/\.m?tsx?$/.test(entry) || onImport) {
    // Without a namespace, the app's imports resolve to the modules that this process already has.
    (await import('tsx/esm/api')).register({ onImport });
  }
  const project = new Project(entry, await import(pathToFileURL(entry).href));
  try {
    return await work(project);
  } finally {
    await project.close();
  }
}
