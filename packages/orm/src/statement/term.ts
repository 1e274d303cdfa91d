import type { ModelField } from '../meta/fields/model-field.js';
import type { Codec } from '../values/codec.js';
import { boolCodec, intCodec } from '../values/scalar-codecs.js';
import type { Change } from './change.js';
import type { TextPattern } from './conditions.js';
import type { GeoCall, JsonCall, Operator } from './operators.js';
import type { Select } from './select.js';

/** What each kind of term says besides its operands. */
interface Details {
  /** A field in the table that goes by a name. `depth` is explained in correlation.ts. */
  column: { readonly field: ModelField; readonly table: string; readonly depth: number };
  /** Its operand is a column of the query around a subquery; the depth of that query. */
  outer: number;
  /** A column of the select by position, or of the select that is joined as `table`. */
  selected: { readonly index: number; readonly table?: string };
  /** A value that its codec has parsed. */
  value: unknown;
  /** A whole number that is the same in every statement of this shape. */
  integer: number;
  operation: Operator;
  /** Whether its operand is one of these values, none of which is null. */
  inList: readonly unknown[];
  /** Whether its other operands are a row of its last, a select; the depth at which it was made. */
  inSelect: number;
  match: TextPattern;
  geo: GeoCall;
  json: JsonCall;
  /** A condition that a policy decides when the statement runs; see pending.ts. */
  pending: (context: unknown) => Term | Promise<Term>;
  select: Select;
  update: Change;
  delete: Change;
}

/** A term of one kind. It is a class only so that no value from outside can pass for a term. */
export class TermOf<Kind extends keyof Details> {
  /** Terms of equal shape differ only in their values, so an engine can prepare a shape once. */
  readonly shape: string;
  /** Whether this term or one below it is pending. */
  readonly isPending: boolean;

  constructor(
    readonly kind: Kind,
    readonly codec: Codec,
    readonly operands: readonly Term[],
    readonly detail: Details[Kind],
    /** The part of the shape that the operands do not give. */
    readonly label: string,
  ) {
    let shape = label;
    let isPending = kind === 'pending';
    for (const operand of operands) {
      shape += `(${operand.shape})`;
      isPending ||= operand.isPending;
    }
    this.shape = shape;
    this.isPending = isPending;
  }
}

/** A piece of a statement, up to a whole one, as data that names no engine and holds no SQL. */
export type Term = { [Kind in keyof Details]: TermOf<Kind> }[keyof Details];

/** Keeps a term out of sight inside a public object. */
export class TermHolder {
  readonly #term: unknown;

  constructor(term: unknown) {
    this.#term = term;
  }

  // Without this, `post.title + '!'` would be stored as `[object Object]!`.
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      'A column has no value in JavaScript. Use its methods, such as .gt(), .add() and .concat(), in place of >, + and templates.',
    );
  }

  /** The term that a value is or holds, if any. */
  static termOf(value: unknown): Term | undefined {
    if (value instanceof TermOf) return value;
    return value instanceof TermHolder ? (value.#term as Term) : undefined;
  }
}

/** The term of a value that is known to be an expression. */
export const termOf = (holder: object): Term => TermHolder.termOf(holder) as Term;

const none: readonly Term[] = [];

/** A field's column in the table that goes by the name `table`. */
export function columnTerm(field: ModelField, table: string, depth = 0): Term {
  const { serial, tableName } = field.model;
  const label = `c${serial}.${field.position}${table === tableName ? '' : `@${table}`}`;
  return new TermOf('column', field.codec, none, { field, table, depth }, label);
}

/** A selected column by its position. */
export function selectedTerm(index: number, codec: Codec, table?: string): Term {
  return new TermOf('selected', codec, none, { index, table }, `#${index}@${table}`);
}

/** A value that its codec has parsed. */
export function valueTerm(value: unknown, codec: Codec): Term {
  return new TermOf('value', codec, none, value, codec.kind);
}

/** A whole number that is part of the statement's shape. */
export function integerTerm(value: number): Term {
  if (Number.isSafeInteger(value)) return new TermOf('integer', intCodec, none, value, `${value}`);
  throw new TypeError(`Expected a whole number, not ${value}.`);
}

/** An operator applied to operands. */
export function operation(operator: Operator, result: Codec, ...operands: Term[]): Term {
  const label = result.scale === undefined ? operator : operator + result.scale;
  return new TermOf('operation', result, operands, operator, label);
}

/** The condition that every row meets. */
export const always: Term = operation('and', boolCodec);

/** The condition that no row meets. */
export const never: Term = operation('or', boolCodec);

/** All of the conditions that are given; null when none is. */
export function and(...conditions: (Term | null)[]): Term | null {
  const given = conditions.filter((condition) => condition !== null);
  if (given.length < 2) return given[0] ?? null;
  return new TermOf('operation', boolCodec, given, 'and', 'and');
}

/** Any of the conditions. */
export function or(conditions: readonly Term[]): Term {
  if (conditions.length < 2) return conditions[0] ?? never;
  return new TermOf('operation', boolCodec, conditions, 'or', 'or');
}

/** The opposite of a condition. */
export function not(condition: Term): Term {
  return operation('not', boolCodec, condition);
}

/** The field of a term that is a column, of the table with this name if one is given. */
export function fieldOf(term: Term | undefined, table?: string): ModelField | undefined {
  const isColumn = term?.kind === 'column' && (table ?? term.detail.table) === term.detail.table;
  return isColumn ? term.detail.field : undefined;
}

/** A term and all below it; those inside subqueries only when `deep`. */
export function termsIn(term: Term, deep = false): Term[] {
  if (term.kind === 'select' && !deep) return [];
  return [term, ...term.operands.flatMap((operand) => termsIn(operand, deep))];
}

/** A term with the outermost pieces that `change` answers for replaced. It is asked of subqueries only if `selects`. */
export function replaceTerms(
  term: Term,
  change: (piece: Term) => Term | undefined,
  selects = false,
): Term {
  const changed = term.kind === 'select' && !selects ? term : change(term);
  if (changed) return changed;
  const operands = term.operands.map((operand) => replaceTerms(operand, change, selects));
  if (operands.every((operand, index) => operand === term.operands[index])) return term;
  return new TermOf(term.kind, term.codec, operands, term.detail, term.label) as Term;
}
