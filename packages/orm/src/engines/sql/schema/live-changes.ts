import { indexOf, tableOf } from '../../../schema/description.js';
import { liveIndexesFor, similarUniqueIndex } from '../../../schema/live-names.js';
import { isMadeUpName } from '../../../schema/names.js';
import type { SchemaChange } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import type { SchemaAccess } from './access.js';

import { fitColumn } from './live-columns.js';
import { LiveReferences } from './live-references.js';

async function findIndex(
  access: SchemaAccess,
  step: StepOf<'dropIndex' | 'renameIndex'>,
  change: SchemaChange,
): Promise<SchemaChange | undefined> {
  const live = await access.editor.liveTable?.(step.table);
  if (!live) return change;
  const table = tableOf(change.before, step.table);
  const liveIndexes = liveIndexesFor(live, table, step.index);
  const name = liveIndexes[0]?.name;
  if (name === undefined) {
    const frees = step.kind === 'dropIndex' && indexOf(table, step.index).unique;
    const kept = frees && similarUniqueIndex(live, table, step.index);
    if (!kept) return change;
    throw new Error(
      `the table has no such index, and its unique index "${kept.name}" on the same columns would stay. Drop that with m.sql() if you mean to; either way, put this step inside m.assume()`,
    );
  }
  const keepsName =
    step.kind === 'renameIndex' &&
    name !== step.index &&
    (name === step.to || isMadeUpName(step.table, step.to));
  return keepsName ? undefined : { ...change, liveIndexes };
}

/** Fits the steps of one migration to tables that other tools made, and that differ from the files. */
export class LiveChanges {
  readonly #made: SchemaChange[] = [];
  readonly #references: LiveReferences;

  constructor(private readonly access: SchemaAccess) {
    this.#references = new LiveReferences(access, this.#made);
  }

  /** The change to make in place of one, or nothing if the database needs none. */
  async fit(change: SchemaChange): Promise<SchemaChange | undefined> {
    const fitted = await this.#fit(change);
    this.#made.push(change);
    return fitted;
  }

  async #fit(change: SchemaChange): Promise<SchemaChange | undefined> {
    const { step } = change;
    switch (step.kind) {
      case 'createTable':
        return this.#references.createTable(step, change);
      case 'addForeignKey':
        return this.#references.addKey(step, change);
      case 'dropForeignKey':
        return this.#references.dropKey(step, change);
      case 'alterColumn':
        return fitColumn(this.access, step, change);
      case 'dropIndex':
      case 'renameIndex':
        return findIndex(this.access, step, change);
      default:
        return change;
    }
  }
}
