import { applyStep } from '../schema/apply-step.js';
import type { Schema } from '../schema/description.js';
import type { SchemaChange } from '../schema/schema-dialect.js';
import { describeStep, isSchemaStep, type MigrationStep } from './builder.js';
import { MigrationError, reasonOf } from './errors.js';
import type { Direction, MigrationFolder } from './folder.js';

/** A step with the schemas on either side of it. */
export interface PlannedStep {
  readonly step: MigrationStep;
  readonly before: Schema;
  readonly after: Schema;
}

/** One file's steps in one direction, checked against the schema that they start from. */
export interface MigrationPlan {
  readonly name: string;
  readonly direction: Direction;
  readonly steps: readonly PlannedStep[];
  /** The file's checksum, for a plan that is to be recorded as applied. */
  readonly checksum?: string;
}

/** The steps that the schema description can follow. */
export function schemaChanges(steps: readonly PlannedStep[]): SchemaChange[] {
  return steps.filter((planned): planned is SchemaChange => isSchemaStep(planned.step));
}

/** Works out schemas from the files alone, without a database. */
export class Replay {
  /** The schema after each file of the sequence last asked for, which the next one mostly shares. */
  readonly #trail: { name: string; schema: Schema }[] = [];

  constructor(private readonly folder: MigrationFolder) {}

  /** The schema after these files have run in this order. */
  async schemaAfter(names: readonly string[]): Promise<Schema> {
    let schema: Schema = new Map();
    for (const [at, name] of names.entries()) {
      if (this.#trail[at]?.name !== name) {
        const { steps } = await this.plan(name, 'up', schema);
        this.#trail.splice(at, this.#trail.length, { name, schema: steps.at(-1)?.after ?? schema });
      }
      schema = this.#trail[at]?.schema ?? schema;
    }
    return schema;
  }

  async plan(name: string, direction: Direction, start: Schema): Promise<MigrationPlan> {
    let after = start;
    const steps = (await this.folder.steps(name, direction)).map((step, at) => {
      const before = after;
      try {
        if (step.kind === 'assume') after = step.steps.reduce(applyStep, before);
        else if (isSchemaStep(step)) after = applyStep(before, step);
      } catch (cause) {
        throw new MigrationError(
          `Step ${at + 1} of ${name} (${describeStep(step)}) does not fit the migrations before it: ${reasonOf(cause)}.`,
          { migration: name, cause },
        );
      }
      return { step, before, after };
    });
    return { name, direction, steps };
  }
}
