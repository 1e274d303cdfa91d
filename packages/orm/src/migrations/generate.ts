import type { ModelMeta } from '../meta/models/meta.js';
import { applyStep } from '../schema/apply-step.js';
import type { Schema } from '../schema/description.js';
import { diffSchemas } from '../schema/diff.js';
import { describeModels } from '../schema/from-models.js';
import type { SchemaStep } from '../schema/steps.js';
import { MigrationDataLossError } from './errors.js';
import { fillDown, fillUp, restorable } from './fills.js';
import { checkAllowDrop, findLosses } from './losses.js';
import { renameSteps, undoRenames } from './renames.js';

/** What `generate` cannot tell from the models. */
export interface GenerateMigrationOptions {
  /** Old names to new: `'articles': 'posts'` for a table, `'posts.name': 'title'` for a column. */
  readonly renames?: Readonly<Record<string, string>>;
  /** The tables and columns that may be dropped or narrowed, or true for any. */
  readonly allowDrop?: boolean | readonly string[];
  /** Values for the existing rows of newly required columns, as in `'posts.author': 1`. */
  readonly fill?: Readonly<Record<string, unknown>>;
  /** Gives the file's text without writing it. */
  readonly dryRun?: boolean;
}

/** The steps, both ways, between the schema that the files make and the one that the models need. */
export function stepsForModels(
  current: Schema,
  models: readonly ModelMeta[],
  { renames = {}, allowDrop = false, fill = {} }: GenerateMigrationOptions,
): { up: SchemaStep[]; down: SchemaStep[]; warnings: string[] } {
  checkAllowDrop(allowDrop);
  const wanted = describeModels(models);
  const renaming = renameSteps(current, wanted, renames);
  const renamed = renaming.reduce(applyStep, current);
  const losses = findLosses(renamed, wanted, renaming);
  const refused = losses.filter(
    ({ target }) => allowDrop !== true && !(allowDrop || []).includes(target),
  );
  if (refused.length > 0) throw new MigrationDataLossError(refused);

  const { steps, warnings } = fillUp(renamed, diffSchemas(renamed, wanted), models, fill);
  const restored = restorable(renamed, wanted);
  const consequences = losses.map(({ kind, description }) =>
    kind === 'narrowing'
      ? `${description}: the migration is refused where a value does not fit.`
      : `${description.replace('the', 'The')}: \`down\` cannot bring its data back.`,
  );
  return {
    up: [...renaming, ...steps],
    down: [...fillDown(diffSchemas(wanted, restored), restored), ...undoRenames(renaming)],
    warnings: [...consequences, ...warnings],
  };
}
