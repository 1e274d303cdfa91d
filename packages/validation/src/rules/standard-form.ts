import type { RuleOutcome } from '../outcome.js';
import { normalise } from '../parsers/text.js';
import { definitionOf } from './is.js';
import type { CompileState } from './step.js';

/** Makes the function that brings a declared value into the form that the `is` type yields. */
export function standardiser({ type, typeOptions }: CompileState): (declared: unknown) => unknown {
  if (type === undefined || type === 'json' || type === 'image') return (declared) => declared;
  // Values in code are written with a point, whatever notation the input uses.
  const parse = definitionOf(type).parser({ ...typeOptions, dot: undefined, locale: undefined });
  return (declared) => (parse(declared, {}) as RuleOutcome).value;
}

/** Gives the text by which two values are compared, or undefined for lists and objects. */
export function comparisonKey(value: unknown, { type }: CompileState): string | undefined {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (typeof value === 'object' || typeof value === 'function') return undefined;
  const text = normalise(String(value));
  return type === 'decimal' && text.includes('.') ? withoutTrailingZeros(text) : text;
}

function withoutTrailingZeros(decimal: string): string {
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/** Writes a value as it appears in JSON. */
export function jsonForm(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Date ? value.toJSON() : value;
}
