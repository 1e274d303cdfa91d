import { isDeepStrictEqual } from 'node:util';
import { aggregates } from './operators.js';
import type { Clauses } from './select.js';
import { operation, replaceTerms, selectedTerm, type Term, termsIn } from './term.js';

// With values bound in them, a server cannot tell that two expressions are the same. So an
// expression that the rows are grouped by is never written twice as it is.

const reducing: readonly unknown[] = [...aggregates, 'countRows', 'groupValue'];

const reduces = (term: Term): boolean =>
  term.kind === 'operation' && reducing.includes(term.detail);

/** Whether a term reduces many rows to one value. */
export const isAggregate = (term: Term): boolean => termsIn(term).some(reduces);

/** Whether a select always gives exactly one row: an aggregate of all that it finds. */
export function hasOneRow({ columns, groupBy, having, limit, offset }: Clauses): boolean {
  return (
    !groupBy?.length && !having && limit !== 0 && !offset && columns?.some(isAggregate) === true
  );
}

function isSame(a: Term, b: Term): boolean {
  if (a.shape !== b.shape) return false;
  const hasValues = a.kind !== 'column' && a.kind !== 'select';
  if (hasValues && !isDeepStrictEqual(a.detail, b.detail)) return false;
  return a.operands.every((operand, index) => isSame(operand, b.operands[index] as Term));
}

/** The position of a selected expression, or undefined for a column or one that is not selected. */
export function positionOf(term: Term, selected: readonly Term[]): Term | undefined {
  const index = term.kind === 'column' ? -1 : selected.findIndex((one) => isSame(one, term));
  return index < 0 ? undefined : selectedTerm(index, term.codec);
}

/** Whether an engine may have to group by another form of a term, as MySQL does for a time. */
export const isGroupedIndirectly = (term: Term): boolean => term.codec.kind === 'time';

/** A term in which each expression that the rows are grouped by stands as the value of the group. */
export function perGroup(term: Term, groups: readonly Term[]): Term {
  return replaceTerms(term, (piece) => {
    if (reduces(piece)) return piece;
    const isKey = groups.some((group) => isSame(group, piece));
    const isPlain = piece.kind === 'column' && !isGroupedIndirectly(piece);
    return isKey && !isPlain ? operation('groupValue', piece.codec, piece) : undefined;
  });
}
