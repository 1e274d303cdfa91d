import type { RawRow } from '../connection/driver.js';
import type { Values } from '../meta/records/given-values.js';
import { storedOperand } from '../meta/records/state.js';
import { compare, isIn } from '../statement/conditions.js';
import { and, or, type Term, TermHolder } from '../statement/term.js';
import type { Write } from './write.js';

/** The condition that finds rows by the values of their key fields. */
export function byKeys({ model }: Write, keys: readonly unknown[][]): Term {
  if (model.key.length === 1)
    return isIn(
      model.soleKey.term,
      keys.map(([key]) => key),
    );
  const matches = (key: unknown[]): Term =>
    and(...model.key.map((field, at) => compare('eq', field.term, key[at]))) as Term;
  return or(keys.map(matches));
}

/** The values of a row's key fields once `values` have been written to it. */
export function keyAfter({ model }: Write, row: RawRow, values: Values): unknown[] {
  return model.key.map((field) => {
    if (!TermHolder.termOf(values[field.name]))
      return values[field.name] ?? storedOperand(field, row);
    throw new TypeError(
      `${field} is a key that must be known here, so it cannot be an expression.`,
    );
  });
}
