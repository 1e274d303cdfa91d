import { formatPlain } from '../converters/converter.js';
import type { ResolvedConverter } from '../converters/registry.js';
import { hideSlashes, isWellFormed, restoreSlashes } from '../path-text.js';

/** A variable of a pattern. */
export interface Variable extends ResolvedConverter {
  readonly name: string;
  /** The variable as the pattern spells it. */
  readonly source: string;
  /** Whether it is in path-to-regexp's syntax, which splits early and gives wildcards as lists. */
  readonly colonSyntax: boolean;
}

/** Literal text, a variable, or an optional group. */
export type Token = string | Variable | Token[];

function isList(variable: Variable): boolean {
  return variable.colonSyntax && variable.converter.multiSegment;
}

/** Converts part of a decoded path, giving `undefined` if the variable refuses it. */
export function readVariable(variable: Variable, text: string): unknown {
  if (text === '') return undefined;
  const value = variable.converter.parse(restoreSlashes(text));
  return value !== undefined && isList(variable) ? text.split('/').map(restoreSlashes) : value;
}

function checked(text: string): string {
  if (text.includes('\0') || !isWellFormed(text)) {
    throw new TypeError('a path cannot hold NUL or a lone surrogate');
  }
  return text;
}

/** Writes a value as part of a decoded path. */
export function writeVariable(variable: Variable, value: unknown): string {
  if (isList(variable) && Array.isArray(value)) {
    return value.map((segment) => hideSlashes(checked(formatPlain(segment)))).join('/');
  }
  const text = checked(variable.converter.format(value));
  return variable.converter.multiSegment ? text : hideSlashes(text);
}
