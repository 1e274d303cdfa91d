import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { SchemaAccess } from '../engines/sql/schema/access.js';
import { DatabaseConnectionError } from '../errors.js';
import { describeStep, isSchemaStep, type MigrationStep } from './builder.js';
import { MigrationError, reasonOf } from './errors.js';
import { checkAhead, executeStep } from './execute-step.js';
import type { Direction } from './folder.js';
import type { JournalEntry, MigrationLog } from './migration-log.js';
import type { MigrationPlan } from './replay.js';
import { schemaChanges } from './replay.js';

/** What a running migration reports. */
export type MigrationProgress =
  | { readonly type: 'waiting' }
  | { readonly type: 'start' | 'done'; readonly name: string; readonly direction: Direction }
  | {
      readonly type: 'step';
      readonly name: string;
      readonly direction: Direction;
      readonly step: number;
      readonly steps: number;
      readonly description: string;
    };

function fingerprintOf(step: MigrationStep): string {
  const text = step.kind === 'run' ? String(step.work).replace(/\s+/g, '') : JSON.stringify(step);
  return createHash('sha256').update(text).digest('hex');
}

/** Pairs each step with the journal's entry for it, if it has begun before. */
function matchJournal(
  plan: MigrationPlan,
  journal: readonly JournalEntry[],
): (JournalEntry | undefined)[] {
  const left = [...journal];
  const entries = plan.steps.map(({ step }) => {
    const at = left.findIndex((entry) => entry.fingerprint === fingerprintOf(step));
    return at < 0 ? undefined : left.splice(at, 1)[0];
  });
  const lost = left.filter((entry) => entry.finished);
  if (!lost[0]) return entries;
  const { migration, direction } = lost[0];
  throw new MigrationError(
    `${migration} stopped part of the way ${direction}, and these steps of it have run but are not in ${plan.direction}() of ${plan.name}: ${lost.map((entry) => entry.description).join('; ')}. ` +
      'Put them back as they were and run it again, or undo all its finished steps by hand and pass restart: true.',
    { migration },
  );
}

/** Runs migration files, each as a whole where the engine allows. */
export class MigrationRunner {
  constructor(
    private readonly access: SchemaAccess,
    private readonly log: MigrationLog,
    private readonly report: (event: MigrationProgress) => void,
  ) {}

  /** Runs a file, or gives false if another process got in first so that `applied` is out of date. */
  async run(plan: MigrationPlan, applied: readonly string[]): Promise<boolean> {
    const { editor, session } = this.access;
    this.access.beginMigration();
    if (session.dryRun) await this.#runSteps(plan);
    else if (!editor.atomic) await this.#runWithJournal(plan);
    else if (!(await this.#runInTransaction(plan, applied))) return false;
    this.report({ type: 'done', name: plan.name, direction: plan.direction });
    return true;
  }

  async #runSteps(plan: MigrationPlan): Promise<void> {
    this.report({ type: 'start', name: plan.name, direction: plan.direction });
    for (const [at, planned] of plan.steps.entries()) {
      this.#announce(plan, at, planned.step);
      await executeStep(this.access, planned).catch((cause) => this.#fail(plan, at, cause));
    }
  }

  async #runInTransaction(plan: MigrationPlan, applied: readonly string[]): Promise<boolean> {
    try {
      return await this.access.editor.transaction(schemaChanges(plan.steps), async () => {
        if (!isDeepStrictEqual(await this.log.appliedNames(), applied)) return false;
        await this.log.prepare();
        await this.#runSteps(plan);
        await this.log.record(plan);
        return true;
      });
    } catch (cause) {
      if (cause instanceof MigrationError) throw cause;
      throw new MigrationError(`${plan.name} failed: ${reasonOf(cause)}.`, {
        migration: plan.name,
        cause,
      });
    }
  }

  async #runWithJournal(plan: MigrationPlan): Promise<void> {
    const { name, direction, steps } = plan;
    const { access, log } = this;
    await log.prepare();
    const journal = await log.journal();
    const entries = matchJournal(plan, journal);
    this.report({ type: 'start', name, direction });
    if (journal.length === 0) {
      for (const at of steps.keys())
        await checkAhead(access, steps, at).catch((cause) => this.#fail(plan, at, cause));
    }
    for (const [at, planned] of steps.entries()) {
      const [entry, { step }] = [entries[at], planned];
      if (entry?.finished) continue;
      this.#announce(plan, at, step);
      const position =
        entry?.position ??
        (await log.beginStep({
          migration: name,
          direction,
          fingerprint: fingerprintOf(step),
          description: describeStep(step),
        }));
      const work = async (): Promise<void> => {
        await executeStep(access, planned, entry !== undefined);
        await log.finishStep(position);
      };
      try {
        await (isSchemaStep(step) ? work() : access.editor.transaction([], work));
      } catch (cause) {
        // Without an answer from the server the step may have run, so it stays marked as begun.
        if (!entry && !(cause instanceof DatabaseConnectionError))
          await log.forgetStep(position).catch(() => {});
        const outcome =
          'Any steps before it stay applied: correct the file or the data and run it again, and it will carry on from here.';
        this.#fail(plan, at, cause, outcome);
      }
    }
    await access.editor.transaction([], () => log.record(plan));
  }

  #announce({ name, direction, steps }: MigrationPlan, at: number, step: MigrationStep): void {
    const description = describeStep(step);
    this.report({ type: 'step', name, direction, step: at + 1, steps: steps.length, description });
  }

  #fail(plan: MigrationPlan, at: number, cause: unknown, outcome = 'Nothing was changed.'): never {
    const { name, direction, steps } = plan;
    const step = steps[at]?.step;
    const mayBeBaseline =
      direction === 'up' &&
      step?.kind === 'sql' &&
      steps.at(-1)?.step.kind === 'assume' &&
      /already exists/.test(reasonOf(cause));
    const advice = mayBeBaseline
      ? ' If the database has all that this migration makes, record it with markApplied().'
      : '';
    throw new MigrationError(
      `${name} failed going ${direction} at step ${at + 1} of ${steps.length} (${step && describeStep(step)}): ${reasonOf(cause)}. ${outcome}${advice}`,
      { migration: name, cause },
    );
  }
}
