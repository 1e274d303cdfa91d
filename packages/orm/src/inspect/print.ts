import { layOut, printCall } from '../migrations/print-value.js';
import { type ModelPlan, presentTime, type TypePlan } from './plan.js';

const lineWidth = 100;

/** A piece of code among the values that are printed. */
const code = (text: string): unknown => Object.assign(() => {}, { toString: () => text });

/** Text from the database as words that can neither end a comment nor instruct the compiler. */
function wordsIn(text: string): string[] {
  return text
    .replaceAll('*/', '*\\/')
    .split(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}]+/u)
    .map((word) => word.replace(/^[/*]*@/, '\\$&'))
    .filter(Boolean);
}

function wrap(text: string, start: string): string[] {
  const lines: string[] = [];
  for (const word of wordsIn(text)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length <= lineWidth) lines[lines.length - 1] = longer;
    else lines.push(`${start} ${word}`);
  }
  return lines;
}

function docComment(text: string | undefined, indent: string): string[] {
  const lines = wrap(text ?? '', `${indent} *`);
  if (lines.length === 0) return [];
  const short = `${indent}/** ${wordsIn(text ?? '').join(' ')} */`;
  return short.length <= lineWidth ? [short] : [`${indent}/**`, ...lines, `${indent} */`];
}

const comments = (notes: readonly string[], indent: string): string[] =>
  notes.flatMap((note) => wrap(note, `${indent}//`));

function call(callee: string, first: unknown[], options: object): string[] {
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    value === presentTime ? code('() => new Date()') : value,
  ]);
  const values = entries.length > 0 ? [...first, Object.fromEntries(entries)] : first;
  const lines = values.length > 0 ? printCall(callee, values) : [`  ${callee}();`];
  return lines.with(-1, `${lines.at(-1)?.slice(0, -1)},`);
}

function declaration(before: string, { type, labels, item, target, options }: TypePlan): string[] {
  if (target) return call(`${before}belongsTo`, [code(`() => ${target}`)], options);
  const ofItem = item && code(declaration('', item).join('\n').trim().slice(0, -1));
  return call(`${before}Field.${type}`, [labels ?? ofItem].filter(Boolean), options);
}

function printModel(model: ModelPlan): string[] {
  const statics = Object.entries(model.statics).flatMap(([name, value]) =>
    layOut(value, '  ', `static ${name} = `, ';', 1),
  );
  return [
    ...comments(model.notes, ''),
    ...docComment(model.description, ''),
    `export class ${model.name} extends Model(${model.hasKey ? '' : 'NoKey, '}{`,
    ...model.fields.flatMap((field) => [
      ...comments(field.notes, '  '),
      ...docComment(field.description, '  '),
      ...declaration(`${field.name}: `, field),
    ]),
    ...model.relations.flatMap(({ name, kind, target, options }) =>
      call(`${name}: ${kind}`, [code(`() => ${target}`)], options),
    ),
    '}) {',
    ...statics,
    '}',
    '',
  ];
}

/** The declarations of some models and of `models`, which are both JavaScript and TypeScript. */
export function printModels(models: readonly ModelPlan[]): string {
  const names = models.map(({ name }) => code(name));
  const list = layOut(names, '', 'export const models = ', ';', 0);
  // Only a string can still hold a character that editors would break a line at, or reorder text by.
  return [...models.flatMap(printModel), ...list, '']
    .join('\n')
    .replace(
      /[\u2028\u2029\p{Bidi_Control}]/gu,
      (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** The import that `printModels` needs before it, and comments on the file as a whole. */
export function printHead(models: readonly ModelPlan[], from: string, notes: string[]): string {
  const uses = (test: (model: ModelPlan) => boolean): boolean => models.some(test);
  const relates = (kind: string): boolean =>
    uses((it) => it.relations.some((one) => one.kind === kind));
  const used = {
    belongsTo: uses((model) => model.fields.some((field) => field.target)),
    Field: uses((model) => model.fields.some((field) => !field.target)),
    hasMany: relates('hasMany'),
    hasOne: relates('hasOne'),
    Model: true,
    NoKey: uses((model) => !model.hasKey),
  };
  const names = Object.entries(used).flatMap(([name, isUsed]) => (isUsed ? name : []));
  const line = layOut(from, '', `import { ${names.join(', ')} } from `, ';', 0);
  return [...line, '', ...comments(notes, ''), ...(notes.length > 0 ? [''] : []), ''].join('\n');
}
