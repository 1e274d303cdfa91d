import { valueParsers } from '@weppy/validation';
import type { CatalogueColumn } from '../schema/catalogue.js';
import { wordsOf } from './names.js';
import { presentTime, type TypePlan } from './plan.js';

const truths = new Map(
  Object.entries({ 1: true, t: true, true: true, 0: false, f: false, false: false }),
);

// Rails, Prisma and Ecto fill these in their own code, so the columns have no default.
const timestamps = /^(?:created|inserted|updated) at$/;

function jsonOf(text: string): unknown {
  try {
    // A long number would lose digits, and null would mean no value.
    return /\d{16}|\de/i.test(text) ? undefined : (JSON.parse(text) ?? undefined);
  } catch {
    return undefined;
  }
}

/** The value that a constant is for a field, unless a declaration cannot hold it exactly. */
function constantValue(text: string, { type, labels, options }: TypePlan): unknown {
  switch (type) {
    case 'string':
    case 'text':
      return text.length <= Number(options.length ?? 254) ? text : undefined;
    case 'enum':
      return labels?.find((label) => label === text);
    case 'int':
      return /^-?\d{1,9}$/.test(text) ? Number(text) : undefined;
    case 'bigint':
      return /^-?\d{1,15}$/.test(text) ? Number(text) : undefined;
    case 'float':
      return valueParsers.float(text).error ? undefined : Number(text);
    case 'decimal':
      return valueParsers.decimal(text, options).error ? undefined : text;
    case 'bool':
      return truths.get(text);
    case 'date':
    case 'uuid':
      return valueParsers[type](text).value === text && !valueParsers[type](text).error
        ? text
        : undefined;
    case 'time':
      return /^(?:[01]\d|2[0-3]):\d\d:\d\d$/.test(text) ? text : undefined;
    case 'json':
    case 'jsonb':
      return jsonOf(text);
    case 'list':
      return text === '{}' ? [] : undefined;
    default:
      return undefined;
  }
}

/** The options that say where a field's value comes from when none is given. */
export function defaultOptions(
  column: CatalogueColumn,
  plan: TypePlan,
  isSoleKey: boolean,
): Record<string, unknown> {
  if (column.autoIncrement && isSoleKey && plan.type !== 'reference') return {};
  if (column.generated) return { dbGenerated: true };
  if (column.autoIncrement) return { dbDefault: true };
  if (column.default === undefined) {
    const isStamp = plan.type === 'datetime' && timestamps.test(wordsOf(column.name).join(' '));
    return isStamp && !column.nullable ? { default: presentTime } : {};
  }
  const value = column.constant === undefined ? undefined : constantValue(column.constant, plan);
  return value === undefined ? { dbDefault: true } : { default: value };
}
