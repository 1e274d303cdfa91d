import { type EditOptions, editSchema, type SchemaStore } from '../schema/session.js';
import { Bookkeeping } from './bookkeeping.js';
import type { Direction, MigrationFolder } from './folder.js';
import type { MigrateUpOptions, MigrationRun, MigrationsOptions } from './options.js';
import { Replay } from './replay.js';
import { type MigrationProgress, Runner } from './runner.js';

/** Takes the lock and runs, one by one, the migrations that `select` picks. */
export async function migrate(
  store: SchemaStore,
  folder: MigrationFolder,
  options: MigrationsOptions & MigrateUpOptions & { readonly direction: Direction },
  select: (files: readonly string[], applied: readonly string[]) => string[],
): Promise<MigrationRun[]> {
  const { direction, dryRun, restart, lockTimeout, onProgress } = options;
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

  return editSchema(store, editing, async (access) => {
    const books = new Bookkeeping(access);
    const runner = new Runner(access, books, report);
    const readApplied = async (): Promise<string[]> =>
      (await books.applied()).map(({ name }) => name);
    if (restart && !dryRun) await books.clearJournal();
    const unfinished = (await books.journal())[0]?.migration;
    let applied = await readApplied();
    const chosen = select(files, applied).sort(
      (a, b) => Number(b === unfinished) - Number(a === unfinished),
    );

    const runs: MigrationRun[] = [];
    for (const name of chosen) {
      while (applied.includes(name) === (direction === 'down')) {
        const schema = await replay.schemaAfter(applied.filter((it) => files.includes(it)));
        const plan = await replay.plan(name, direction, schema);
        const started = performance.now();
        if (await runner.run(plan, applied)) {
          runs.push({
            name,
            direction,
            statements: statements.splice(0),
            milliseconds: Math.round(performance.now() - started),
          });
          applied = direction === 'up' ? [...applied, name] : applied.filter((it) => it !== name);
        } else applied = await readApplied();
      }
    }
    return runs;
  });
}
