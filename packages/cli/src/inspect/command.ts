import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Inspection, InspectOptions } from '@weppy/orm';
import { command, type Values } from '../command-line/command.js';
import { CliError, UsageError } from '../command-line/errors.js';
import { counted, note, print, shortPath } from '../command-line/output.js';
import { atTerminal, LossInterview } from '../migrations/losses.js';
import { migrationArguments, withMigrations } from '../migrations/open.js';
import { loadEnvironment } from '../project/environment.js';
import { projectArguments, withProject } from '../project/project.js';
import { checkUnedited, packageFor, writeModels } from './models-file.js';
import { countOf, progressPrinter, remarksOn } from './report.js';

const list = { type: 'string', multiple: true, valueHint: 'names' } as const;

const args = {
  url: { type: 'positional', description: 'The database; DATABASE_URL by default' },
  out: { type: 'string', alias: 'o', valueHint: 'file', description: 'Where to write the models' },
  schema: { ...list, description: 'The schemas to read, with commas between them' },
  tables: { ...list, description: 'Only these tables; * stands for any text' },
  exclude: { ...list, description: 'Not these tables' },
  baseline: { type: 'boolean', description: 'Also write a first migration that describes them' },
  check: { type: 'boolean', description: "Fail if the app's models differ from its database" },
  ...migrationArguments,
  ...projectArguments,
} as const;

type Flags = Values<typeof args>;

/** Whether a word of a command line is the URL of a database. */
export const isDatabaseUrl = (word: string): boolean =>
  /^\s*(?:sqlite|postgres(?:ql)?|mysql|mariadb):\/\//i.test(word);

function namesIn(flag: string, values: readonly string[]): string[] {
  const names = values.flatMap((value) => value.split(',')).map((name) => name.trim());
  if (values.length > 0 && !names.some(Boolean)) throw new UsageError(`${flag} needs a name.`);
  return names.filter(Boolean);
}

function urlOf({ url, env }: Flags): string {
  loadEnvironment(env);
  const given = url ?? process.env.DATABASE_URL;
  if (given) return !given.includes('://') && existsSync(given) ? `sqlite://${given}` : given;
  throw new UsageError('Give the URL of a database, or set DATABASE_URL.');
}

/** Turns the failures whose messages say it all into the command's own. */
function explained(error: unknown): never {
  const { name, message } = error as Error;
  const isPlain = /^(?:Inspection|Migration|Database)\w*Error$/.test(name);
  throw isPlain || /\bURL\b|database scheme|npm install/.test(message)
    ? new CliError(message)
    : error;
}

async function wantsBaseline({ baseline, directory, out }: Flags): Promise<boolean> {
  if (baseline) return true;
  if (!out || (existsSync(directory) && readdirSync(directory).length > 0)) return false;
  if (!atTerminal()) {
    print('To manage these tables with migrations, run this again with --baseline.');
    return false;
  }
  const interview = new LossInterview();
  const answer = interview.confirm(
    'Write a baseline migration, to manage these tables with weppy?',
  );
  return answer
    .then(
      () => true,
      () => false,
    )
    .finally(() => interview.close());
}

async function writeBaseline(inspection: Inspection, directory: string): Promise<void> {
  const { path, warnings } = await inspection.baseline(directory).catch(explained);
  for (const warning of warnings) note(`Warning: ${warning}`);
  print(`Wrote ${shortPath(path)}. The tables exist, so record it with "weppy migrations mark".`);
}

async function write(flags: Flags): Promise<number> {
  const { out, baseline } = flags;
  const url = urlOf(flags);
  const options: InspectOptions = {
    schemas: namesIn('--schema', flags.schema),
    tables: namesIn('--tables', flags.tables),
    exclude: namesIn('--exclude', flags.exclude),
    importFrom: packageFor(dirname(out ?? '.')),
    onProgress: progressPrinter(),
  };
  if (out === '') throw new UsageError('--out needs the name of a file.');
  if (out) checkUnedited(out);
  const { inspectDatabase } = await import('@weppy/orm');
  const inspection = await inspectDatabase(url, options).catch(explained);
  // Without a file, standard output is for the models alone.
  const say = out || baseline ? print : note;
  if (out) say(writeModels(out, inspection.source) ? `Wrote ${out}.` : `${out} is up to date.`);
  else if (!baseline) print(inspection.source.trimEnd());
  for (const remark of remarksOn(inspection)) say(remark);
  if (await wantsBaseline(flags)) await writeBaseline(inspection, flags.directory);
  say(countOf(inspection));
  return 0;
}

function check(flags: Flags): Promise<number> {
  const { url, out, baseline, schema, tables, exclude } = flags;
  if (url || out || baseline || [schema, tables, exclude].flat().length > 0) {
    throw new UsageError(
      "--check compares the app's models with the app's own database, so it takes no URL, file or selection.",
    );
  }
  return withProject(flags, async (project) => {
    const differences = await withMigrations(project, flags, (migrations) => migrations.drift());
    const models = counted(project.database(flags.db).models.length, 'model');
    for (const difference of differences) print(difference);
    const found =
      differences.length > 0 ? counted(differences.length, 'difference') : 'no difference';
    print(`Compared ${models} with the database, and found ${found}.`);
    return Number(differences.length > 0);
  });
}

/** `weppy inspect`. */
export const inspectCommand = command({
  description: "Write models for an existing database, or check an app's against it",
  args,
  run: async (flags) => (flags.check ? check(flags) : write(flags)),
});
