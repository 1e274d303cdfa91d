import type { SchemaStep } from '../schema/steps.js';
import { fileFormat } from './folder.js';
import { printCall } from './print-value.js';

/** What a builder's method takes after the table: each takes those that it has in this order. */
function argumentsOf(step: SchemaStep): unknown[] {
  if (step.kind === 'createTable') {
    const parts = Object.entries(step.definition);
    return [Object.fromEntries(parts.filter(([, part]) => Object.keys(part).length > 0))];
  }
  const { column, columns, index, to, definition, fill } = step as Record<string, unknown>;
  const filled = fill === undefined ? definition : { ...(definition as object), fill };
  return [column, columns, index, to, filled].filter((given) => given !== undefined);
}

function printSteps(steps: readonly SchemaStep[]): string[] {
  return steps.flatMap((step) =>
    printCall(
      `m.${step.kind}`,
      [step.table, ...argumentsOf(step)],
      step.kind === 'createTable' ? 2 : 0,
    ),
  );
}

function printModule(message: string, up: readonly string[], down: readonly string[]): string {
  const title = message.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return [
    ...(title ? [`// ${title}`, ''] : []),
    `export const format = ${fileFormat};`,
    '',
    'export function up(m) {',
    ...up,
    '}',
    '',
    'export function down(m) {',
    ...down,
    '}',
    '',
  ].join('\n');
}

/** The text of a migration file. */
export function printMigration(
  message: string,
  up: readonly SchemaStep[],
  down: readonly SchemaStep[],
): string {
  return printModule(message, printSteps(up), printSteps(down));
}

/** The text of a migration file to be filled in by hand. */
export function printEmptyMigration(message: string): string {
  const dataStep = (comment: string): string[] => [
    '  m.run(async (_db) => {',
    `    // ${comment}`,
    '  });',
  ];
  return printModule(
    message,
    [
      "  // Steps run in order: m.addColumn('posts', 'views', { type: 'int', default: 0 }), m.sql('...').",
      ...dataStep('A data step; the argument is a Kysely instance.'),
    ],
    dataStep('Undo `up` here, or delete `down` if that cannot be done.'),
  );
}
