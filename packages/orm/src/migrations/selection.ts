import { MigrationError } from './errors.js';
import { findMigration } from './folder.js';
import type { MigrateDownOptions } from './options.js';

/** The pending migrations, oldest first, as far as `to`. */
export function toApply(
  files: readonly string[],
  applied: readonly string[],
  to?: string,
): string[] {
  const end = to === undefined ? files.length : files.indexOf(findMigration(files, to)) + 1;
  return files.slice(0, end).filter((name) => !applied.includes(name));
}

/** The migrations that `down` reverts, the last applied first. */
export function toRevert(
  files: readonly string[],
  applied: readonly string[],
  { to, steps, all }: MigrateDownOptions,
): string[] {
  if ([to !== undefined, steps !== undefined, all].filter(Boolean).length > 1) {
    throw new MigrationError('down takes only one of to, steps and all.');
  }
  if (steps !== undefined && !(Number.isInteger(steps) && steps >= 0)) {
    throw new MigrationError('steps is a whole number, 0 or more.');
  }
  let kept = all ? 0 : Math.max(0, applied.length - (steps ?? 1));
  if (to !== undefined) {
    const migration = findMigration([...new Set([...applied, ...files])], to);
    kept = applied.indexOf(migration) + 1;
    if (kept === 0)
      throw new MigrationError(`Cannot go down to ${migration}: it has not been applied.`, {
        migration,
      });
  }
  const names = applied.slice(kept).reverse();
  const migration = names.find((name) => !files.includes(name));
  if (migration)
    throw new MigrationError(
      `Cannot revert ${migration}: its file is missing. Put the file back first.`,
      { migration },
    );
  return names;
}
