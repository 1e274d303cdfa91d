import type { ModelMeta } from '../meta/models/meta.js';
import { applyStep } from '../schema/apply-step.js';
import { howToGiveSql, optionLackingSql } from '../schema/database-values.js';
import type { Schema } from '../schema/description.js';
import { diffSchemas } from '../schema/diff.js';
import { describeModels } from '../schema/from-models.js';
import { newColumns, type SchemaStep } from '../schema/steps.js';
import { tableLabel } from '../schema/table-names.js';
import { MigrationDataLossError, type MigrationLoss } from './errors.js';
import { withFileDetails } from './file-details.js';
import { fillDown, fillUp, restorable } from './fills.js';
import { checkAllowDrop, findLosses } from './losses.js';
import { renameSteps, undoRenames } from './renames.js';
import { checkUnmanaged, managedPart } from './unmanaged.js';

/** What `generate` cannot tell from the models. */
export interface GenerateMigrationOptions {
  /**
   * Old names to new: `'articles': 'posts'` for a table, `'posts.name': 'title'` for a column,
   * `'posts.state.draft': 'unsent'` for a label.
   */
  readonly renames?: Readonly<Record<string, string>>;
  /** The tables, columns and labels that may be dropped or narrowed, or true for any. */
  readonly allowDrop?: boolean | readonly string[];
  /** Values for the existing rows of newly required columns, as in `'posts.author': 1`. */
  readonly fill?: Readonly<Record<string, unknown>>;
  /** Gives the file's text without writing it. */
  readonly dryRun?: boolean;
}

function consequenceOf({ kind, description }: MigrationLoss): string {
  if (kind === 'narrowing')
    return `${description}: the migration is refused where a value does not fit.`;
  const outcome =
    kind === 'label'
      ? 'the migration is refused where a row holds it'
      : '`down` cannot bring its data back';
  return `${description.replace('the', 'The')}: ${outcome}.`;
}

function sqlWarnings(steps: readonly SchemaStep[]): string[] {
  return steps.flatMap((step) =>
    newColumns(step).flatMap(([name, column]) => {
      const option = optionLackingSql(column);
      const target = `${tableLabel(step.table)}.${name}`;
      return option
        ? `${howToGiveSql(target, option)}. A file that is only marked needs none.`
        : [];
    }),
  );
}

/** The steps, both ways, between the schema that the files make and the one that the models need. */
export function stepsForModels(
  current: Schema,
  models: readonly ModelMeta[],
  { renames = {}, allowDrop = false, fill = {} }: GenerateMigrationOptions,
): { up: SchemaStep[]; down: SchemaStep[]; warnings: string[] } {
  checkAllowDrop(allowDrop);
  const described = describeModels(models);
  const managed = managedPart(current, models);
  const renaming = renameSteps(managed, described, renames);
  const renamed = renaming.reduce(applyStep, managed);
  const wanted = withFileDetails(described, renamed);
  const losses = findLosses(renamed, wanted, renaming);
  const allows = ({ kind, target }: MigrationLoss, given: string): boolean =>
    target === given || (kind === 'label' && target.startsWith(`${given}.`) && given.includes('.'));
  const refused = losses.filter(
    (loss) => allowDrop !== true && !(allowDrop || []).some((given) => allows(loss, given)),
  );
  if (refused.length > 0) throw new MigrationDataLossError(refused);

  const { steps, warnings } = fillUp(renamed, diffSchemas(renamed, wanted), models, fill);
  const restored = restorable(renamed, wanted);
  checkUnmanaged(current, [...renaming, ...steps]);
  return {
    up: [...renaming, ...steps],
    down: [...fillDown(diffSchemas(wanted, restored), restored), ...undoRenames(renaming)],
    warnings: [...losses.map(consequenceOf), ...warnings, ...sqlWarnings(steps)],
  };
}
