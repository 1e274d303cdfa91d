import type { SchemaAccess } from '../engines/sql/schema/access.js';
import { liveName } from '../schema/earlier-steps.js';
import type { SchemaChange } from '../schema/schema-dialect.js';
import { tableLabel } from '../schema/table-names.js';
import { MigrationDataLossError, type MigrationLoss } from './errors.js';
import type { AppliedMigration, MigrationLog } from './migration-log.js';
import type { MigrateDownOptions } from './options.js';
import type { MigrationPlan } from './replay.js';

async function holdsData(access: SchemaAccess, table: string, column: string): Promise<boolean> {
  const { editor } = access;
  if (!(await editor.hasTable(table))) return false;
  const lacksColumn =
    column && editor.liveType && (await editor.liveType(table, column)) === undefined;
  return !lacksColumn && access.hasRow(table, column);
}

/** Throws, before any of `plans` has run, if they would drop data that the caller has not given up. */
export async function refuseLosses(
  access: SchemaAccess,
  log: MigrationLog,
  plans: readonly MigrationPlan[],
  applied: readonly AppliedMigration[],
  { allowDrop, dropMarked }: MigrateDownOptions,
): Promise<void> {
  if (allowDrop === true) return;
  const earlier: SchemaChange[] = [];
  const losses = new Map<string, MigrationLoss>();
  let doubted = false;
  for (const { name, steps } of plans) {
    const unknown = !dropMarked && !applied.find((it) => it.name === name)?.origin;
    for (const { step: outer, before, after } of steps) {
      if (outer.kind === 'sql' || outer.kind === 'run') continue;
      for (const step of outer.kind === 'assume' ? outer.steps : [outer]) {
        const live =
          step.kind === 'dropTable'
            ? liveName(earlier, step.table)
            : step.kind === 'dropColumn' && liveName(earlier, step.table, step.column);
        earlier.push({ step, before, after });
        if (!live) continue;
        const { table, column } = live;
        const label = tableLabel(table);
        const [kind, target] = column
          ? (['column', `${label}.${column}`] as const)
          : (['table', label] as const);
        if (allowDrop && [target, label].some((it) => allowDrop.includes(it))) continue;
        const doubt = unknown && (await log.mayBeAdopted(table));
        if ((allowDrop === undefined && !doubt) || !(await holdsData(access, table, column)))
          continue;
        doubted ||= doubt;
        const why = doubt ? `, and ${name} may only have been marked as applied` : '';
        const description = `the ${kind} ${target} is dropped with its data${why}`;
        losses.set(target, { kind, target, description, candidates: [] });
      }
    }
  }
  if (losses.size === 0) return;
  const error = new MigrationDataLossError([...losses.values()]);
  if (doubted)
    error.message += '\nTo keep the data and only take the record back, pass unmark: true.';
  throw error;
}
