import type { SchemaAccess } from '../engines/sql/schema/access.js';
import { checkData } from '../engines/sql/schema/data-checks.js';
import { checkSqlIsGiven } from '../schema/database-values.js';
import { own } from '../schema/description.js';
import { liveName } from '../schema/earlier-steps.js';
import { isSchemaStep, type MigrationStep } from './builder.js';
import type { PlannedStep } from './replay.js';
import { schemaChanges } from './replay.js';

function statementOf(
  { editor, connection: { engine } }: SchemaAccess,
  step: Extract<MigrationStep, { kind: 'sql' }>,
): string | null {
  if (typeof step.sql === 'string') return editor.translate(step.sql);
  const statement = own(step.sql, engine);
  if (statement !== undefined) return statement;
  throw new Error(
    `it has no SQL for ${engine}; add some, or \`${engine}: null\` if none is needed`,
  );
}

async function refuseExisting({ editor }: SchemaAccess, table: string): Promise<void> {
  if (!(await editor.hasTable(table))) return;
  throw new Error(
    'the table exists already. If the database has all that this migration makes, record it with markApplied()',
  );
}

/** Runs one step, or in a dry run notes its statements. */
export async function executeStep(
  access: SchemaAccess,
  { step, before, after }: PlannedStep,
  interrupted = false,
): Promise<void> {
  const { editor, session } = access;
  if (isSchemaStep(step)) {
    await access.apply({ step, before, after, interrupted }, async () => {
      if (session.dryRun) return;
      if (step.kind === 'createTable' && !interrupted) await refuseExisting(access, step.table);
      checkSqlIsGiven(step, access.connection.engine);
      await checkData(access, step, before.get(step.table));
    });
  } else if (step.kind === 'sql') {
    const statement = statementOf(access, step);
    if (statement !== null) await editor.execute(statement);
  } else if (step.kind === 'run') {
    if (session.dryRun) await session.execute('-- a data step, which a dry run does not call');
    else await access.runDataStep(step.work);
  }
}

/**
 * Makes a step's data check before the steps ahead of it have run, under the names that its table
 * and column have now. It does nothing if one of those steps could change the answer.
 */
export async function checkAhead(
  access: SchemaAccess,
  steps: readonly PlannedStep[],
  at: number,
): Promise<void> {
  const step = steps[at]?.step;
  if (step?.kind === 'sql') statementOf(access, step);
  const earlier = schemaChanges(steps.slice(0, at));
  if (earlier.length < at) return;
  if (step?.kind === 'createTable') {
    const isTouched = earlier.some(
      (it) => it.step.table.toLowerCase() === step.table.toLowerCase(),
    );
    if (!isTouched) await refuseExisting(access, step.table);
  }
  if (step && isSchemaStep(step)) checkSqlIsGiven(step, access.connection.engine);
  if (step?.kind !== 'addColumn' && step?.kind !== 'alterColumn') return;
  const live = liveName(earlier, step.table, step.column);
  if (live?.alters.length !== 0) return;
  const { table, column } = live;
  await checkData(access, { ...step, table, column }, steps[0]?.before.get(table));
}
