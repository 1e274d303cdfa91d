import type { SchemaStep } from '../schema/steps.js';
import { fileFormat } from './folder.js';
import { printCall } from './print-value.js';

function argumentsOf(step: SchemaStep): unknown[] {
  switch (step.kind) {
    case 'createTable':
      return [
        Object.fromEntries(
          Object.entries(step.definition).filter(([, part]) => Object.keys(part).length > 0),
        ),
      ];
    case 'dropTable':
      return [];
    case 'renameTable':
      return [step.to];
    case 'addColumn':
    case 'alterColumn':
      return [
        step.column,
        { ...step.definition, ...(step.fill !== undefined && { fill: step.fill }) },
      ];
    case 'dropColumn':
      return [step.column];
    case 'renameColumn':
      return [step.column, step.to];
    case 'setPrimaryKey':
    case 'dropForeignKey':
      return [step.columns];
    case 'addIndex':
      return [step.index, step.definition];
    case 'dropIndex':
      return [step.index];
    case 'renameIndex':
      return [step.index, step.to];
    case 'addForeignKey':
      return [step.definition];
  }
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
