import { type EditOptions, editSchema } from '../engines/sql/schema/access.js';
import type { SqlConnection } from '../engines/sql/sql-connection.js';
import { refuseLosses } from './down-losses.js';
import { editedFiles, warnOfEdit } from './edits.js';
import { MigrationError } from './errors.js';
import type { Direction, MigrationFolder } from './folder.js';
import { type AppliedMigration, MigrationLog } from './migration-log.js';
import type { MigrateDownOptions, MigrationRun, MigrationsOptions } from './options.js';
import { type MigrationPlan, Replay } from './replay.js';
import { type MigrationProgress, MigrationRunner } from './runner.js';

/** Takes the lock and runs, one by one, the migrations that `select` picks. */
export async function migrate(
  connection: SqlConnection,
  folder: MigrationFolder,
  options: MigrationsOptions & MigrateDownOptions & { readonly direction: Direction },
  select: (files: readonly string[], applied: readonly string[]) => string[],
): Promise<MigrationRun[]> {
  const { direction, dryRun, restart, lockTimeout, onProgress, unmark, dropMarked } = options;
  const files = await folder.names();
  const replay = new Replay(folder);
  let statements: string[] = [];
  const report = (event: MigrationProgress): void => {
    if (event.type === 'start') statements = [];
    onProgress?.(event);
  };
  const editing: EditOptions = {
    dryRun,
    lockTimeout,
    onWaiting: () => report({ type: 'waiting' }),
    onStatement: (sql) => statements.push(sql),
  };

  const onlyUnmarks = (name: string, records: readonly AppliedMigration[]): boolean =>
    direction === 'down' &&
    (unmark || (!dropMarked && records.find((it) => it.name === name)?.origin === 'marked'));
  const planOf = async (
    name: string,
    applied: readonly string[],
    records: readonly AppliedMigration[],
  ): Promise<MigrationPlan> => {
    if (onlyUnmarks(name, records)) return { name, direction, steps: [] };
    const schema = await replay.schemaAfter(applied.filter((it) => files.includes(it)));
    const plan = await replay.plan(name, direction, schema);
    return { ...plan, checksum: await folder.checksum(name) };
  };

  return editSchema(connection, editing, async (access) => {
    const log = new MigrationLog(access);
    const runner = new MigrationRunner(access, log, report);
    if (restart && !dryRun) await log.clearJournal();
    const unfinished = (await log.journal())[0]?.migration;
    const runs: MigrationRun[] = [];
    const edited = direction === 'up' ? await editedFiles(folder, files, await log.applied()) : [];
    for (const name of edited) (options.onEdited ?? warnOfEdit)(name);

    /** Gives false if another process got in between two transactions. */
    const attempt = async (): Promise<boolean> => {
      const records = await log.applied();
      let applied = records.map(({ name }) => name);
      const chosen = select(files, applied).sort(
        (a, b) => Number(b === unfinished) - Number(a === unfinished),
      );
      if (direction === 'down' && !dryRun) {
        const plans: MigrationPlan[] = [];
        for (const name of chosen) {
          const left = applied.filter((it) => !plans.some((plan) => plan.name === it));
          plans.push(await planOf(name, left, records));
        }
        await refuseLosses(access, log, plans, records, options);
      }
      for (const name of chosen) {
        const plan = await planOf(name, applied, records);
        const started = performance.now();
        if (!(await runner.run(plan, applied))) return false;
        runs.push({
          name,
          direction,
          statements: statements.splice(0),
          milliseconds: Math.round(performance.now() - started),
          ...(onlyUnmarks(name, records) && { unmarked: true }),
        });
        applied = direction === 'up' ? [...applied, name] : applied.filter((it) => it !== name);
      }
      return true;
    };

    while (!(await attempt())) {
      if (direction === 'down' && runs.length > 0) {
        throw new MigrationError(
          `Another process migrated after ${runs.at(-1)?.name} was reverted, so down stopped there.`,
        );
      }
    }
    return runs;
  });
}
