import type { MigrationFolder } from './folder.js';
import type { AppliedMigration } from './migration-log.js';

/** The applied files that no longer say what they said when they were applied. */
export async function editedFiles(
  folder: MigrationFolder,
  files: readonly string[],
  applied: readonly AppliedMigration[],
): Promise<string[]> {
  const edited: string[] = [];
  for (const { name, checksum } of applied) {
    if (checksum && files.includes(name) && checksum !== (await folder.checksum(name)))
      edited.push(name);
  }
  return edited;
}

/** What `up` does about an edited file, unless it is told otherwise. */
export function warnOfEdit(name: string): void {
  process.emitWarning(
    `The migration ${name} was edited after it was applied, and will not run again. Put the change in a new migration, or call acceptEdits() if this database needs none.`,
    { code: 'WEPPY_EDITED_MIGRATION' },
  );
}
