import { isDeepStrictEqual } from 'node:util';
import { ruleMessages } from '@weppy/validation';
import type { Codec, StoredKind } from '../values/codec.js';
import { copyInstant } from '../values/exact-instant.js';
import { boolCodec, parseText } from '../values/scalar-codecs.js';
import { asBadInput } from './bad-input.js';
import type { Comparison } from './operators.js';
import { fieldOf, not, operation, or, type Term, TermHolder, TermOf, valueTerm } from './term.js';
import { asText, isTextLike, rankOf } from './text-like.js';

const MAX_PATTERN_LENGTH = 10_000;
const incomparable: readonly StoredKind[] = ['list', 'blob', 'geo'];

/** What text is matched with: a regular expression, or a pattern with `%`, `_` and `\`. */
export interface TextPattern {
  readonly syntax: 'like' | 'regexp';
  readonly text: string;
  readonly caseSensitive: boolean;
}

/** A value that an operator cannot take, or an operator that a field's type does not have. */
export class OperandError extends TypeError {
  constructor(
    subject: Term,
    readonly problem: string,
  ) {
    super(`Invalid operand for ${fieldOf(subject) ?? 'an expression'}: ${problem}`);
  }
}

function parse(subject: Term, input: unknown, codec: Pick<Codec, 'parse'>): unknown {
  if (input === undefined)
    throw new OperandError(subject, 'it is undefined; use null for no value');
  if (input === null)
    throw asBadInput(new OperandError(subject, 'this operator does not take null'));
  const { value, error } = codec.parse(input);
  if (error) throw asBadInput(new OperandError(subject, String(error)));
  // The statement may run later than it is built.
  return value instanceof Date ? copyInstant(value) : value;
}

/** An expression, or any value that the subject may have. */
function soughtTerm(subject: Term, input: unknown, codec = subject.codec): Term {
  return TermHolder.termOf(input) ?? valueTerm(parse(subject, input, codec), codec);
}

// A stored NaN can be searched for. Anywhere else one is a mistake, and PostgreSQL holds every number
// to be less than it.
function refuseNumbers(subject: Term, operand: Term, spellings: RegExp): Term {
  const { kind } = operand.codec;
  const isNumber = operand.kind === 'value' && (kind === 'float' || kind === 'decimal');
  if (!isNumber || !spellings.test(String(operand.detail))) return operand;
  throw asBadInput(new OperandError(subject, ruleMessages.number));
}

/** The right side of an operator: an expression, or a value of the subject's type. */
export function operandTerm(subject: Term, input: unknown, codec = subject.codec): Term {
  return refuseNumbers(subject, soughtTerm(subject, input, codec), /NaN|Infinity/);
}

/** Throws unless the subject has one of the kinds. */
export function requireKind(subject: Term, kinds: readonly StoredKind[], what: string): void {
  if (!kinds.includes(subject.codec.kind)) {
    throw new OperandError(subject, `this operator applies to ${what} only`);
  }
}

/** Whether the subject is null, or with `false` whether it is not. */
export function isNull(subject: Term, wanted = true): Term {
  return operation(wanted ? 'isNull' : 'isNotNull', boolCodec, subject);
}

/** An enum's order as a choice among its labels, for which an index can be used. */
function compareLabel(operator: Comparison, subject: Term, label: unknown): Term {
  const labels = subject.codec.labels as readonly unknown[];
  const count = labels.indexOf(label) + Number(operator === 'lte' || operator === 'gt');
  // With no label to name, the comparison must still be unknown for null.
  const isEarlier =
    count > 0
      ? isIn(subject, labels.slice(0, count))
      : operation('ne', boolCodec, subject, subject);
  return operator === 'lt' || operator === 'lte' ? isEarlier : not(isEarlier);
}

/** Compares two terms of which one at least is an enum or a UUID. */
function compareTextLike(operator: Comparison, subject: Term, operand: Term): Term {
  const [{ kind, labels }, other] = [subject.codec, operand.codec];
  if (kind !== other.kind || !isDeepStrictEqual(labels, other.labels)) {
    return operation(operator, boolCodec, asText(subject), asText(operand));
  }
  if (!labels || operator === 'eq' || operator === 'ne') {
    return operation(operator, boolCodec, subject, operand);
  }
  if (operand.kind === 'value') return compareLabel(operator, subject, operand.detail);
  return operation(operator, boolCodec, rankOf(subject), rankOf(operand));
}

/** Compares the subject with a value or an expression. */
export function compare(operator: Comparison, subject: Term, input: unknown): Term {
  const { kind } = subject.codec;
  const equality = operator === 'eq' || operator === 'ne';
  if (equality && input === null) return isNull(subject, operator === 'eq');
  if (!equality && incomparable.includes(kind)) {
    throw new OperandError(subject, 'values of this type have no order');
  }
  const operand = soughtTerm(subject, input);
  if (!equality) refuseNumbers(subject, operand, /NaN/);
  if (isTextLike(subject) || isTextLike(operand))
    return compareTextLike(operator, subject, operand);
  if (kind !== 'list' || operand.kind !== 'value') {
    return operation(operator, boolCodec, subject, operand);
  }
  // Lists are compared as JSON text, in which a decimal is spelled at its scale.
  const fitted = valueTerm(subject.codec.fit?.(operand.detail).value, subject.codec);
  return operation(operator, boolCodec, subject, fitted);
}

/** Whether the subject equals one of the values, which may include null. */
export function isIn(subject: Term, inputs: readonly unknown[]): Term {
  if (!Array.isArray(inputs)) throw new OperandError(subject, 'expected a list');
  const { codec } = subject;
  if (inputs.length < 2 || codec.kind === 'json' || incomparable.includes(codec.kind)) {
    return or(Array.from(inputs, (input) => compare('eq', subject, input)));
  }
  const values: unknown[] = [];
  for (const input of inputs) if (input !== null) values.push(parse(subject, input, codec));
  const conditions = values.length < inputs.length ? [isNull(subject)] : [];
  if (values.length > 0) {
    const size = `list${Math.ceil(Math.log2(values.length))}`;
    conditions.push(new TermOf('inList', boolCodec, [subject], values, size));
  }
  return or(conditions);
}

function patternText(subject: Term, input: unknown): string {
  requireKind(subject, ['string', 'password', 'uuid', 'enum'], 'text');
  const text = parse(subject, input, { parse: parseText }) as string;
  if (text.length <= MAX_PATTERN_LENGTH) return text;
  throw asBadInput(new OperandError(subject, `it is longer than ${MAX_PATTERN_LENGTH} characters`));
}

function matchTerm(subject: Term, pattern: TextPattern): Term {
  const label = pattern.syntax + pattern.caseSensitive;
  return new TermOf('match', boolCodec, [asText(subject)], pattern, label);
}

/** Where literal text must stand in the subject; `like` takes a pattern. */
export type TextMatch = 'like' | 'contains' | 'startsWith' | 'endsWith';

/** Whether the subject matches a LIKE pattern, or has the literal text in a place. */
export function matchText(
  match: TextMatch,
  subject: Term,
  input: unknown,
  caseSensitive: boolean,
): Term {
  const given = patternText(subject, input);
  const text = subject.codec.kind === 'uuid' ? given.toLowerCase() : given;
  let pattern = text.replace(/\\.|\\$/gs, (found) => (found === '\\' ? '\\\\' : found));
  if (match !== 'like') {
    const literal = text.replace(/[\\%_]/g, '\\$&');
    pattern = `${match === 'startsWith' ? '' : '%'}${literal}${match === 'endsWith' ? '' : '%'}`;
  }
  return matchTerm(subject, { syntax: 'like', text: pattern, caseSensitive });
}

/** Whether a regular expression matches anywhere in the subject. */
export function matchRegexp(subject: Term, input: unknown, caseSensitive: boolean): Term {
  return matchTerm(subject, { syntax: 'regexp', text: patternText(subject, input), caseSensitive });
}

/** Whether a list has the item, or a text has the literal text. */
export function contains(subject: Term, input: unknown, caseSensitive: boolean): Term {
  const { item } = subject.codec;
  if (!item || !caseSensitive) return matchText('contains', subject, input, caseSensitive);
  const parsed = parse(subject, input, item);
  const fitted = item.fit?.(parsed).value ?? parsed;
  return operation('listContains', boolCodec, subject, valueTerm([fitted], subject.codec));
}
