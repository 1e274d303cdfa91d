import { boolCodec, intCodec } from '../fields/scalar-codecs.js';
import { aggregate, arithmetic, numericKinds, round } from './arithmetic.js';
import { compare, isIn, isNull, operandNode, requireKind } from './conditions.js';
import { and, NodeHolder, nodeOf, not, operation, or, type SqlNode } from './node.js';
import { isRowSet, planOf } from './plan.js';
import { inSubquery } from './select-node.js';
import type { AnyRowSet } from './set-types.js';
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
  readonly #node: unknown;

  constructor(node: unknown) {
    this.#node = node;
  }

  static nodeOf(subquery: Subquery<unknown>): SqlNode {
    return subquery.#node as SqlNode;
  }
}

/** The node of a value that must be a condition. */
export function conditionNode(value: unknown): SqlNode {
  const node = NodeHolder.nodeOf(value);
  if (node?.codec.kind === 'bool') return node;
  throw new TypeError(
    'Expected a condition such as p.views.gt(2). Use .eq(), .and() and .or() in place of ===, && and ||.',
  );
}

/** A value that the database works out for each row. It gives a `T` and is compared with `Input`. */
export class Expression<T, Input = T> extends TypedExpression<T> {
  declare readonly '~value': T;

  /** Equality; with null, whether there is no value. */
  eq(other: Operand<T, Input> | null): Condition {
    return new Expression(compare('eq', nodeOf(this), other));
  }

  /** Inequality; with null, whether there is a value. */
  ne(other: Operand<T, Input> | null): Condition {
    return new Expression(compare('ne', nodeOf(this), other));
  }

  lt(other: Operand<T, Input>): Condition {
    return new Expression(compare('lt', nodeOf(this), other));
  }

  lte(other: Operand<T, Input>): Condition {
    return new Expression(compare('lte', nodeOf(this), other));
  }

  gt(other: Operand<T, Input>): Condition {
    return new Expression(compare('gt', nodeOf(this), other));
  }

  gte(other: Operand<T, Input>): Condition {
    return new Expression(compare('gte', nodeOf(this), other));
  }

  /** Whether the value lies between two others, both included. */
  between(low: Operand<T, Input>, high: Operand<T, Input>): Condition {
    return this.gte(low).and(this.lte(high));
  }

  isNull(): Condition {
    return new Expression(isNull(nodeOf(this)));
  }

  /** Whether the value is in a list, in a subquery, or among the keys of a set. */
  belongs(values: readonly (Input | null)[] | Subquery<T | null> | AnyRowSet): Condition {
    const subject = nodeOf(this);
    if (values instanceof Subquery) {
      return new Expression(operation('in', boolCodec, subject, Subquery.nodeOf(values)));
    }
    if (!isRowSet(values)) return new Expression(isIn(subject, values as unknown[]));
    const plan = planOf(values);
    return new Expression(inSubquery(subject, plan, plan.model.soleKey.node));
  }

  and(this: Truth, ...others: Truth[]): Condition {
    return new Expression(and(...[this, ...others].map(conditionNode)));
  }

  or(this: Truth, ...others: Truth[]): Condition {
    return new Expression(or([this, ...others].map(conditionNode)));
  }

  not(this: Truth): Condition {
    return new Expression(not(conditionNode(this)));
  }

  add(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('add', nodeOf(this), other));
  }

  sub(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('sub', nodeOf(this), other));
  }

  mul(this: Numeric, other: Amount<Input>): Expression<T, Input> {
    return new Expression(arithmetic('mul', nodeOf(this), other));
  }

  /** Divides in floating point; dividing by zero gives null. */
  div(this: Numeric, other: Amount<Input>): Expression<number | Extract<T, null>> {
    return new Expression(arithmetic('div', nodeOf(this), other));
  }

  abs(this: Numeric): Expression<T, Input> {
    const subject = nodeOf(this);
    requireKind(subject, numericKinds, 'numbers');
    return new Expression(operation('abs', subject.codec, subject));
  }

  /** Rounds half away from zero. */
  round(this: Numeric, decimals = 0): Expression<T, Input> {
    return new Expression(round(nodeOf(this), decimals));
  }

  /** The value, or the fallback where that is null. */
  coalesce(fallback: NonNullable<Input> | ExpressionOf<T>): Expression<NonNullable<T>, Input> {
    const subject = nodeOf(this);
    const operand = operandNode(subject, fallback);
    return new Expression(operation('coalesce', subject.codec, subject, operand));
  }

  /** The number of rows in a group for which the value is not null. */
  count(options: { distinct?: boolean } = {}): Expression<number> {
    const name = options.distinct ? 'countDistinct' : 'count';
    return new Expression(operation(name, intCodec, nodeOf(this)));
  }

  sum(this: Numeric): Expression<T | null, Input> {
    return new Expression(aggregate('sum', nodeOf(this)));
  }

  avg(this: Numeric): Expression<number | null> {
    return new Expression(aggregate('avg', nodeOf(this)));
  }

  min(): Expression<T | null, Input> {
    return new Expression(aggregate('min', nodeOf(this)));
  }

  max(): Expression<T | null, Input> {
    return new Expression(aggregate('max', nodeOf(this)));
  }

  asc(): Ordering {
    return new Ordering(this, false);
  }

  desc(): Ordering {
    return new Ordering(this, true);
  }
}
