import type { Awaitable } from '../connection/driver.js';
import { boolCodec } from '../values/scalar-codecs.js';
import { selectTerm } from './select.js';
import { type Term, TermOf } from './term.js';

/** A condition that is known only when the statement runs. No engine ever sees one. */
export function pendingTerm<Context>(decide: (context: Context) => Awaitable<Term>): Term {
  return new TermOf('pending', boolCodec, [], decide as TermOf<'pending'>['detail'], 'pending');
}

function pendingIn(term: Term, found: TermOf<'pending'>[] = []): TermOf<'pending'>[] {
  if (term.kind === 'pending') found.push(term);
  else if (term.isPending) for (const operand of term.operands) pendingIn(operand, found);
  return found;
}

function fill<Piece extends Term | null | undefined>(term: Piece, decided: Map<Term, Term>): Piece {
  if (!term?.isPending) return term;
  if (term.kind === 'pending') return decided.get(term) as Piece;
  const each = (terms?: readonly Term[]): Term[] | undefined =>
    terms?.map((one) => fill(one, decided));
  if (term.kind !== 'select') {
    return new TermOf(
      term.kind,
      term.codec,
      each(term.operands) as Term[],
      term.detail,
      term.label,
    ) as Piece;
  }
  const { query, clauses } = term.detail;
  // The usual case, which needs no copy of the clauses.
  if (term.operands.every((operand) => operand === query.where || !operand.isPending)) {
    const where = fill(query.where, decided);
    const { model, joins, order, actor } = query;
    return selectTerm({ model, where, joins, order, actor }, clauses) as Piece;
  }
  const joins = query.joins.map((join) => ({
    ...join,
    source: fill(join.source, decided),
    on: fill(join.on, decided),
  }));
  return selectTerm(
    { ...query, joins, where: fill(query.where, decided) },
    {
      ...clauses,
      columns: each(clauses.columns),
      groupBy: each(clauses.groupBy),
      having: fill(clauses.having, decided),
      order: clauses.order?.map((key) => ({ ...key, term: fill(key.term, decided) })),
    },
  ) as Piece;
}

/** A term with each of its pending conditions decided, one after another. */
export function decideTerm(
  term: Term,
  context: unknown,
  decided = new Map<Term, Term>(),
): Awaitable<Term> {
  for (const pending of pendingIn(term)) {
    if (decided.has(pending)) continue;
    const answer = pending.detail(context);
    if (answer instanceof Promise) {
      return answer.then((condition) => decideTerm(term, context, decided.set(pending, condition)));
    }
    decided.set(pending, answer);
  }
  return fill(term, decided);
}
