import { boolCodec } from '../values/scalar-codecs.js';
import { replaceTerms, type Term, TermOf } from './term.js';

// In `Post.where((p) => ... Post.where((q) => q.author.eq(p.author)) ...)`, `p` and `q` are columns
// of one table. What tells them apart is the function that was given them, so each column notes
// how deeply that function was nested. Depth 0 is for columns that no function was given.

let depth = 0;

/** Calls a user's function of columns; `call` gets the depth that those columns must note. */
export function atNextDepth<Result>(call: (depth: number) => Result): Result {
  try {
    return call(++depth);
  } finally {
    depth--;
  }
}

function inSelectAt(operands: readonly Term[], at: number): Term {
  return new TermOf('inSelect', boolCodec, operands, at, `in${at}`);
}

/** Whether the subjects are a row of a select, which may use the columns of the running function. */
export function inCorrelatedSelect(subject: Term, select: Term): Term {
  return inSelectAt([subject, select], depth);
}

/** Whether the subjects are a row of a select. */
export function inSelect(subjects: readonly Term[], select: Term): Term {
  return inSelectAt([...subjects, select], 0);
}

/** Marks, in a term that a set is given, the columns of the functions that are still running. */
export function markOuterColumns(term: Term): Term {
  if (depth === 0) return term;
  const isRunning = (at: number): boolean => at > 0 && at <= depth;
  return replaceTerms(term, (piece) => {
    if (piece.kind === 'outer') return piece;
    if (piece.kind === 'inSelect' && isRunning(piece.detail)) {
      return inSelectAt(piece.operands.map(markOuterColumns), 0);
    }
    if (piece.kind !== 'column' || !isRunning(piece.detail.depth)) return undefined;
    return new TermOf('outer', piece.codec, [piece], piece.detail.depth, `^${piece.detail.depth}`);
  });
}
