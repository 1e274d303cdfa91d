import type { AnyRowSet } from '../api/set-types.js';
import { aggregate, arithmetic, numericKinds, round } from '../statement/arithmetic.js';
import { compare, isIn, isNull, operandTerm, requireKind } from '../statement/conditions.js';
import { inCorrelatedSelect } from '../statement/correlation.js';
import { isRowSet, narrow, queryOf } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import {
  and,
  fieldOf,
  not,
  operation,
  or,
  type Term,
  TermHolder,
  termOf,
} from '../statement/term.js';
import { intCodec } from '../values/scalar-codecs.js';
import { TypedExpression } from './typed-expression.js';

/** An expression that is true or false for each row. */
export type Condition = Expression<boolean>;

/** Any expression that gives values of the type `T`. */
export interface ExpressionOf<T> {
  readonly '~value': T;
}

type Operand<T, Input> = NonNullable<Input> | ExpressionOf<T | null>;
type Numeric = ExpressionOf<number | bigint | string | null>;
type Amount<Input> = NonNullable<Input> | number | Numeric;
type Truth = ExpressionOf<boolean | null>;

/** An expression and the direction in which to sort by it. */
export class Ordering {
  constructor(
    readonly expression: ExpressionOf<unknown>,
    readonly descending: boolean,
  ) {}
}

/** The values of one column of a set, to be used inside another query. */
export class Subquery<T> {
  declare readonly '~item': T;
  readonly #term: unknown;

  constructor(term: unknown) {
    this.#term = term;
  }

  static termOf(subquery: Subquery<unknown>): Term {
    return subquery.#term as Term;
  }
}

/** The term of a value that must be a condition. */
export function conditionTerm(value: unknown): Term {
  const term = TermHolder.termOf(value);
  if (term?.codec.kind === 'bool') return term;
  throw new TypeError(
    'Expected a condition such as p.views.gt(2). Use .eq(), .and() and .or() in place of ===, && and ||.',
  );
}

/** A value that the database works out for each row. It gives a `T` and is compared with `Input`. */
export class Expression<T, Input = T> extends TypedExpression<T> {
  declare readonly '~value': T;

  /** Equality; with null, whether there is no value. */
  eq(other: Operand<T, Input> | null): Condition {
    return new Expression(compare('eq', termOf(this), other));
  }

  /** Inequality; with null, whether there is a value. */
  ne(other: Operand<T, Input> | null): Condition {
    return new Expression(compare('ne', termOf(this), other));
  }

  lt(other: Operand<T, Input>): Condition {
    return new Expression(compare('lt', termOf(this), other));
  }

  lte(other: Operand<T, Input>): Condition {
    return new Expression(compare('lte', termOf(this), other));
  }

  gt(other: Operand<T, Input>): Condition {
    return new Expression(compare('gt', termOf(this), other));
  }

  gte(other: Operand<T, Input>): Condition {
    return new Expression(compare('gte', termOf(this), other));
  }

  /** Whether the value lies between two others, both included. */
  between(low: Operand<T, Input>, high: Operand<T, Input>): Condition {
    return this.gte(low).and(this.lte(high));
  }

  isNull(): Condition {
    return new Expression(isNull(termOf(this)));
  }

  /** Whether the value is in a list, in a subquery, or among the keys of a set. */
  belongs(values: readonly (Input | null)[] | Subquery<T | null> | AnyRowSet): Condition {
    const subject = termOf(this);
    if (isRowSet(values)) {
      const query = queryOf(values);
      const pointedAt = fieldOf(subject)?.targetField;
      const { term, optional } = pointedAt?.model === query.model ? pointedAt : query.model.soleKey;
      const keys = selectTerm(narrow(query, optional ? isNull(term, false) : null), {
        columns: [term],
      });
      return new Expression(inCorrelatedSelect(subject, keys));
    }
    if (!(values instanceof Subquery)) return new Expression(isIn(subject, values as unknown[]));
    return new Expression(inCorrelatedSelect(subject, Subquery.termOf(values)));
  }

  and(this: Truth, ...others: Truth[]): Condition {
    return new Expression(and(...[this, ...others].map(conditionTerm)));
  }

  or(this: Truth, ...others: Truth[]): Condition {
    return new Expression(or([this, ...others].map(conditionTerm)));
  }

  not(this: Truth): Condition {
    return new Expression(not(conditionTerm(this)));
  }

  add(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('add', termOf(this), other));
  }

  sub(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('sub', termOf(this), other));
  }

  mul(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('mul', termOf(this), other));
  }

  /** Divides in floating point; dividing by zero gives null. */
  div(this: Numeric, other: Amount<Input>): Expression<number | Extract<T, null>> {
    return new Expression(arithmetic('div', termOf(this), other));
  }

  abs(this: Numeric): Expression<T, Input> {
    const subject = termOf(this);
    requireKind(subject, numericKinds, 'numbers');
    return new Expression(operation('abs', subject.codec, subject));
  }

  /** Rounds half away from zero. */
  round(this: Numeric, decimals = 0): Expression<T, Input> {
    return new Expression(round(termOf(this), decimals));
  }

  /** The value, or the fallback where that is null. */
  coalesce(fallback: NonNullable<Input> | ExpressionOf<T>): Expression<NonNullable<T>, Input> {
    const subject = termOf(this);
    const operand = operandTerm(subject, fallback);
    return new Expression(operation('coalesce', subject.codec, subject, operand));
  }

  /** The number of rows in a group for which the value is not null. */
  count(options: { distinct?: boolean } = {}): Expression<number> {
    const name = options.distinct ? 'countDistinct' : 'count';
    return new Expression(operation(name, intCodec, termOf(this)));
  }

  sum(this: Numeric): Expression<T | null, Input> {
    return new Expression(aggregate('sum', termOf(this)));
  }

  avg(this: Numeric): Expression<number | null> {
    return new Expression(aggregate('avg', termOf(this)));
  }

  min(): Expression<T | null, Input> {
    return new Expression(aggregate('min', termOf(this)));
  }

  max(): Expression<T | null, Input> {
    return new Expression(aggregate('max', termOf(this)));
  }

  asc(): Ordering {
    return new Ordering(this, false);
  }

  desc(): Ordering {
    return new Ordering(this, true);
  }
}
