import type { SchemaStep } from '../schema/steps.js';
import { fileFormat } from './folder.js';
import { printCall, printString } from './print-value.js';

/** What a builder's method takes after the table: each takes those that it has in this order. */
function argumentsOf(step: SchemaStep): unknown[] {
  if (step.kind === 'createTable') {
    const parts = Object.entries(step.definition);
    return [Object.fromEntries(parts.filter(([, part]) => Object.keys(part).length > 0))];
  }
  const { column, columns, index, label, to, definition, fill } = step as Record<string, unknown>;
  const filled = fill === undefined ? definition : { ...(definition as object), fill };
  return [column, columns, index, label, to, filled].filter((given) => given !== undefined);
}

function printSteps(steps: readonly SchemaStep[], indent = '  '): string[] {
  return steps.flatMap((step) =>
    printCall(
      `m.${step.kind}`,
      [step.table, ...argumentsOf(step)],
      step.kind === 'createTable' ? 2 : 0,
      indent,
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

function printSql(engine: string, sql: string): string[] {
  const lines = sql.split('\n');
  if (lines.length === 1) return printCall('m.sql', [{ [engine]: sql }]);
  const isPlain = !/[`\\\r]|\$\{/.test(sql);
  const value = isPlain
    ? [`    ${engine}: \`${sql}\`,`]
    : [`    ${engine}: [`, ...lines.map((it) => `      ${printString(it)},`), "    ].join('\\n'),"];
  return ['  m.sql({', ...value, '  });'];
}

/** One direction of a baseline: an engine's statements, and the steps that say what they do. */
export interface BaselinePart {
  readonly statements: readonly string[] | undefined;
  readonly steps: readonly SchemaStep[];
}

/** The text of a migration file whose work is done by one engine's own SQL. */
export function printBaseline(
  message: string,
  engine: string,
  up: BaselinePart,
  down: BaselinePart,
): string {
  const print = ({ statements, steps }: BaselinePart): string[] =>
    statements
      ? [
          ...statements.flatMap((sql) => printSql(engine, sql)),
          '',
          '  m.assume((m) => {',
          ...printSteps(steps, '    '),
          '  });',
        ]
      : printSteps(steps);
  return printModule(message, print(up), print(down));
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
