import type { MigrateDownOptions, MigrationRun, Migrations } from '@weppy/orm';
import { type CommandGroup, command } from '../command-line/command.js';
import { UsageError } from '../command-line/errors.js';
import { counted, note, print, printTable, shortPath } from '../command-line/output.js';
import { wholeNumber } from '../command-line/parse.js';
import { type ProjectFlags, projectArguments, withProject } from '../project/project.js';
import { generateCommand, messageArguments, messageOf } from './generate.js';
import { atTerminal, LossInterview, lossesOf } from './losses.js';
import { editAdvice, type MigrationFlags, migrationArguments, withMigrations } from './open.js';

const common = { ...migrationArguments, ...projectArguments } as const;
const running = {
  'dry-run': { type: 'boolean', description: 'Print the SQL in place of running it' },
  restart: { type: 'boolean', description: 'MySQL: run a half-finished migration from its start' },
} as const;
const target = { type: 'string', alias: 'r', valueHint: 'migration' } as const;

function using(
  flags: ProjectFlags & MigrationFlags,
  work: (migrations: Migrations) => Promise<unknown>,
): Promise<number> {
  return withProject(flags, async (project) => {
    const code = await withMigrations(project, flags, work);
    return typeof code === 'number' ? code : 0;
  });
}

function report(runs: MigrationRun[], dryRun: boolean, verb: string, idle: string): void {
  if (runs.length === 0) print(dryRun ? `-- ${idle}` : idle);
  else if (!dryRun) print(`${verb} ${counted(runs.length, 'migration')}.`);
  for (const { name, direction, statements, unmarked } of dryRun ? runs : []) {
    print(`-- ${name} (${unmarked ? 'only unmarked' : direction})`);
    for (const sql of statements) print(/^--|;$/.test(sql) ? sql : `${sql};`);
  }
}

const create = command({
  description: 'Write an empty migration, to fill in by hand',
  args: { ...messageArguments, ...common },
  variadic: true,
  run: (flags, rest) =>
    using(flags, async (migrations) => {
      print(`Wrote ${shortPath((await migrations.new(messageOf(flags, rest))).path)}`);
    }),
});

const up = command({
  description: 'Apply the pending migrations',
  args: { to: { ...target, description: 'Stop after this one' }, ...running, ...common },
  run: (flags) =>
    using(flags, async (migrations) => {
      const { to, restart, 'dry-run': dryRun } = flags;
      const runs = await migrations.up({ to, restart, dryRun });
      report(runs, dryRun, 'Applied', 'Nothing to apply.');
    }),
});

async function downAsking(
  migrations: Migrations,
  options: MigrateDownOptions,
): Promise<MigrationRun[]> {
  if (options.allowDrop || !atTerminal()) return migrations.down(options);
  try {
    return await migrations.down({ ...options, allowDrop: false });
  } catch (error) {
    const losses = lossesOf(error);
    if (!losses) throw error;
    print(['Going down loses data:', ...losses.map((it) => it.description)].join('\n- '));
    const interview = new LossInterview(
      'Nothing was reverted. To keep the data and only take the record back, pass --unmark.',
    );
    await interview.confirm('Drop it?').finally(() => interview.close());
    return migrations.down({ ...options, allowDrop: losses.map((it) => it.target) });
  }
}

const down = command({
  description: 'Revert the last migration, or more',
  args: {
    to: { ...target, description: 'Revert all that came after this one' },
    steps: { type: 'string', valueHint: 'count', description: 'Revert this many' },
    all: { type: 'boolean', description: 'Revert every migration' },
    'allow-drop': { type: 'boolean', description: 'Drop data without asking' },
    'drop-marked': { type: 'boolean', description: 'Also drop what a marked migration describes' },
    unmark: { type: 'boolean', description: 'Only record them as pending; change no table' },
    ...running,
    ...common,
  },
  run(flags) {
    const { to, all, restart, unmark, 'dry-run': dryRun, 'drop-marked': dropMarked } = flags;
    if (unmark && dropMarked) throw new UsageError('Give only one of --unmark and --drop-marked.');
    if ([to !== undefined, flags.steps !== undefined, all].filter(Boolean).length > 1) {
      throw new UsageError('Give only one of --to, --steps and --all.');
    }
    const steps =
      flags.steps === undefined ? undefined : wholeNumber('--steps', flags.steps, 1, 1e6);
    return using(flags, async (migrations) => {
      const allowDrop = flags['allow-drop'] || undefined;
      const options = { to, steps, all, restart, dryRun, allowDrop, dropMarked, unmark };
      const runs = await downAsking(migrations, options);
      const why = unmark ? '' : ' It had been marked, not run; --drop-marked would run its down().';
      for (const { name } of dryRun ? [] : runs.filter((it) => it.unmarked))
        print(`Unmarked ${name} and changed no table.${why}`);
      report(runs, dryRun, 'Reverted', 'Nothing to revert.');
    });
  },
});

const status = command({
  description: 'Say whether the database is up to date',
  args: { check: { type: 'boolean', description: 'Fail unless it is' }, ...common },
  run: (flags) =>
    using(flags, async (migrations) => {
      const { applied, pending, missing, edited = [], unfinished } = await migrations.status();
      print(`${applied.length} applied, ${pending.length} pending.`);
      if (applied.length > 0) print(`Last applied: ${applied.at(-1)}`);
      for (const name of pending) print(`Pending: ${name}`);
      for (const name of missing) print(`Applied, but its file is missing: ${name}`);
      for (const name of edited) print(`Edited after it was applied: ${name}`);
      if (unfinished) print(`Stopped half way: ${unfinished}`);
      const behind = pending.length > 0 || unfinished !== null;
      if (edited.length > 0) print(editAdvice);
      if (behind) print('Run "weppy migrations up" to catch up.');
      else if (edited.length === 0) print('The database is up to date.');
      return Number(flags.check && behind);
    }),
});

const history = command({
  description: 'List every migration, and when it was applied',
  args: common,
  run: (flags) =>
    using(flags, async (migrations) => {
      const rows = (await migrations.history()).map(({ name, appliedAt, missing, edited }) => [
        `${name}${missing ? ' (file missing)' : ''}${edited ? ' (edited since)' : ''}`,
        appliedAt?.toISOString().slice(0, 19).replace('T', ' ') ?? 'pending',
      ]);
      if (rows.length > 0) printTable(['Migration', 'Applied (UTC)'], rows);
      else print('There are no migrations. Write one with "weppy migrations generate".');
    }),
});

const mark = command({
  description: 'Record pending migrations as applied, without running them',
  args: { to: { ...target, description: 'Stop after this one' }, ...common },
  run: (flags) =>
    using(flags, async (migrations) => {
      const names = await migrations.markApplied({ to: flags.to });
      for (const name of names) print(`Marked ${name} as applied.`);
      if (names.length === 0) print('Nothing to mark.');
      const drift = await migrations.drift().catch((error: Error) => {
        note(`Warning: the database could not be compared with the models: ${error.message}`);
        return [];
      });
      if (drift.length > 0)
        note(['Warning: the database differs from the models.', ...drift].join('\n- '));
    }),
});

const accept = command({
  description: 'Record applied migrations that were edited as they are now',
  args: common,
  run: (flags) =>
    using(flags, async (migrations) => {
      const names = await migrations.acceptEdits();
      for (const name of names) print(`Accepted the edit of ${name}.`);
      if (names.length === 0) print('No applied migration has been edited.');
    }),
});

/** `weppy migrations`. */
export const migrationCommands: CommandGroup = {
  description: 'Write, apply and revert migrations',
  commands: { generate: generateCommand, new: create, up, down, status, history, mark, accept },
};
