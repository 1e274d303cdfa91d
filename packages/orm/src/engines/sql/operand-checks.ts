import type { Awaitable } from '../../connection/driver.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import { asBadInput } from '../../statement/bad-input.js';
import { isIn } from '../../statement/conditions.js';
import { FilterError } from '../../statement/filter-error.js';
import {
  fieldOf,
  integerTerm,
  operation,
  or,
  replaceTerms,
  type Term,
  termsIn,
  valueTerm,
} from '../../statement/term.js';
import { boolCodec, decimalCodec, floatCodec } from '../../values/scalar-codecs.js';
import { refusedAmong } from './refused-values.js';
import type { SqlEngine } from './sql-engine.js';

// A column of a type such as uuid or inet makes the engine fail on a value that is not of that type.
// No row has such a value, so its condition is replaced by one that says so.

const byOrder: readonly unknown[] = ['lt', 'lte', 'gt', 'gte'];
const comparing: readonly unknown[] = [...byOrder, 'eq', 'ne', 'listContains'];
const wholeDigits = decimalCodec(0);

/** A condition that compares a column with values. */
interface Comparison {
  readonly term: Term;
  readonly field: ModelField;
  readonly values: readonly unknown[];
}

function comparisonsIn({ tables }: SqlEngine, statement: Term): Comparison[] {
  return termsIn(statement, true).flatMap((term): Comparison[] => {
    const [subject, other] = term.operands;
    const field = fieldOf(subject);
    const form = field && tables.column(field).form;
    if (!field || !(form?.isValid || form?.asNumber)) return [];
    if (term.kind === 'inList') return [{ term, field, values: term.detail }];
    const compares = term.kind === 'operation' && comparing.includes(term.detail);
    return compares && other?.kind === 'value' ? [{ term, field, values: [other.detail] }] : [];
  });
}

/** Whether statements of this shape need `checkOperands`, whatever their values. */
export const needsChecks = (engine: SqlEngine, statement: Term): boolean =>
  comparisonsIn(engine, statement).length > 0;

function rewritten(
  { tables }: SqlEngine,
  { term, field, values }: Comparison,
  refused: ReadonlySet<unknown> | undefined,
): Term {
  const subject = term.operands[0] as Term;
  const name = term.kind === 'operation' ? term.detail : 'eq';
  const ordered = byOrder.includes(name);
  const kept = refused ? values.filter((value) => !refused.has(value)) : values;
  if (kept.length === 0) {
    // Unlike a constant, these stay unknown for null.
    if (!ordered) return operation(name === 'ne' ? 'eq' : 'ne', boolCodec, subject, subject);
    const message = `Invalid $${name} condition on ${field.name}: its column has no such value`;
    const place = { field: field.name, operator: `$${name}`, operand: values[0] };
    throw asBadInput(new FilterError('invalid_operand', message, place));
  }
  const { asNumber } = tables.column(field).form;
  const usual: unknown[] = [];
  const conditions: Term[] = [];
  for (const value of kept) {
    const numeral = asNumber?.(value, ordered);
    if (numeral === undefined) usual.push(value);
    else {
      const number = operation('add', floatCodec, subject, integerTerm(0));
      conditions.push(operation(name, boolCodec, number, valueTerm(numeral, wholeDigits)));
    }
  }
  if (usual.length === values.length) return term;
  return or(usual.length > 0 ? [...conditions, isIn(subject, usual)] : conditions);
}

/** A statement in which each value is compared with its column in a way that the engine takes. */
export function checkOperands(engine: SqlEngine, statement: Term): Awaitable<Term> {
  const comparisons = comparisonsIn(engine, statement);
  const refused = new Map<ModelField, Set<unknown>>();
  const doubts = new Map<ModelField, Set<unknown>>();
  for (const { field, values } of comparisons) {
    const { isValid } = engine.tables.column(field).form;
    for (const value of values) {
      if (isValid?.(value) === false)
        doubts.set(field, (doubts.get(field) ?? new Set()).add(value));
    }
  }
  const finish = (): Term => {
    const changes = new Map<Term, Term>();
    for (const one of comparisons) {
      const term = rewritten(engine, one, refused.get(one.field));
      if (term !== one.term) changes.set(one.term, term);
    }
    return changes.size > 0
      ? replaceTerms(statement, (term) => changes.get(term), true)
      : statement;
  };
  if (doubts.size === 0) return finish();
  return (async (): Promise<Term> => {
    for (const [field, values] of doubts) {
      refused.set(field, new Set(await refusedAmong(engine, field, [...values])));
    }
    return finish();
  })();
}
