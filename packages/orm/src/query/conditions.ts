import { sql } from 'kysely';
import type { Sql } from '../dialects/dialect.js';
import type { Codec, StoredKind } from '../fields/codec.js';
import { boolCodec, parseText, patternCodec, textCodec } from '../fields/scalar-codecs.js';
import { asBadInput } from './bad-input.js';
import { type Build, NodeHolder, not, operation, or, parameterNode, SqlNode } from './node.js';
import { paddedLength } from './statement.js';

const MAX_PATTERN_LENGTH = 10_000;
const incomparable: readonly StoredKind[] = ['list', 'blob', 'geo'];

/** An operator that compares two values. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'lte' | 'gt' | 'gte';

/** A value that an operator cannot take, or an operator that a field's type does not have. */
export class OperandError extends TypeError {
  constructor(
    subject: SqlNode,
    readonly problem: string,
  ) {
    super(`Invalid operand for ${subject.field ?? 'an expression'}: ${problem}`);
  }
}

function parse(subject: SqlNode, input: unknown, codec: Pick<Codec, 'parse'>): unknown {
  if (input === undefined)
    throw new OperandError(subject, 'it is undefined; use null for no value');
  if (input === null)
    throw asBadInput(new OperandError(subject, 'this operator does not take null'));
  const { value, error } = codec.parse(input);
  if (error) throw asBadInput(new OperandError(subject, String(error)));
  // The statement may run later than it is built.
  return value instanceof Date ? new Date(value) : value;
}

/** The right side of an operator: an expression, or a value of the subject's type. */
export function operandNode(subject: SqlNode, input: unknown, codec = subject.codec): SqlNode {
  return NodeHolder.nodeOf(input) ?? parameterNode(parse(subject, input, codec), codec);
}

/** Throws unless the subject has one of the kinds. */
export function requireKind(subject: SqlNode, kinds: readonly StoredKind[], what: string): void {
  if (!kinds.includes(subject.codec.kind)) {
    throw new OperandError(subject, `this operator applies to ${what} only`);
  }
}

/** Whether the subject is null, or with `false` whether it is not. */
export function isNull(subject: SqlNode, wanted = true): SqlNode {
  return operation(wanted ? 'isNull' : 'isNotNull', boolCodec, subject);
}

/** Compares the subject with a value or an expression. */
export function compare(operator: Comparison, subject: SqlNode, input: unknown): SqlNode {
  const { kind } = subject.codec;
  const equality = operator === 'eq' || operator === 'ne';
  if (equality && input === null) return isNull(subject, operator === 'eq');
  if (!equality && incomparable.includes(kind)) {
    throw new OperandError(subject, 'values of this type have no order');
  }
  const operand = operandNode(subject, input);
  // Lists are compared as JSON text, in which a decimal is spelled at its scale.
  if (kind === 'list' && operand.name === '?')
    operand.value = subject.codec.fit?.(operand.value).value;
  if (!equality || (kind !== 'json' && kind !== 'list')) {
    return operation(operator, boolCodec, subject, operand);
  }
  const same = operation('jsonEq', boolCodec, subject, operand);
  return operator === 'eq' ? same : not(same);
}

const buildList: Build = ([subject, ...parameters], { dialect }, { operands }) => {
  const { kind } = (operands[0] as SqlNode).codec;
  if (dialect.list) return dialect.list.includes(subject as Sql, parameters[0] as Sql, kind);
  const bound = parameters.map((one) => dialect.stored[kind].bind?.(one) ?? one);
  return sql`(${subject} in (${sql.join(bound)}))`;
};

/** Whether the subject equals one of the values, which may include null. */
export function isIn(subject: SqlNode, inputs: readonly unknown[]): SqlNode {
  if (!Array.isArray(inputs)) throw new OperandError(subject, 'expected a list');
  const { codec } = subject;
  if (inputs.length < 2 || codec.kind === 'json' || incomparable.includes(codec.kind)) {
    return or(Array.from(inputs, (input) => compare('eq', subject, input)));
  }
  const values: unknown[] = [];
  for (const input of inputs) if (input !== null) values.push(parse(subject, input, codec));
  const conditions = values.length < inputs.length ? [isNull(subject)] : [];
  if (values.length > 0) {
    const list = new SqlNode(
      'list',
      boolCodec,
      [subject],
      buildList,
      `${paddedLength(values.length)}`,
    );
    list.value = values;
    conditions.push(list);
  }
  return or(conditions);
}

function patternText(subject: SqlNode, input: unknown): string {
  requireKind(subject, ['string', 'password'], 'text');
  const text = parse(subject, input, { parse: parseText }) as string;
  if (text.length <= MAX_PATTERN_LENGTH) return text;
  throw asBadInput(new OperandError(subject, `it is longer than ${MAX_PATTERN_LENGTH} characters`));
}

/** Where literal text must stand in the subject; `like` takes a pattern. */
export type TextMatch = 'like' | 'contains' | 'startsWith' | 'endsWith';

/** Whether the subject matches a LIKE pattern, or has the literal text in a place. */
export function matchText(
  match: TextMatch,
  subject: SqlNode,
  input: unknown,
  caseSensitive: boolean,
): SqlNode {
  const text = patternText(subject, input);
  let pattern = text.replace(/\\.|\\$/gs, (found) => (found === '\\' ? '\\\\' : found));
  if (match !== 'like') {
    const literal = text.replace(/[\\%_]/g, '\\$&');
    pattern = `${match === 'startsWith' ? '' : '%'}${literal}${match === 'endsWith' ? '' : '%'}`;
  }
  const sides = [subject, parameterNode(pattern, patternCodec)];
  const folded = caseSensitive ? sides : sides.map((side) => operation('lower', textCodec, side));
  return operation('like', boolCodec, ...folded);
}

/** Whether a regular expression matches anywhere in the subject. */
export function matchRegexp(subject: SqlNode, input: unknown, caseSensitive: boolean): SqlNode {
  const text = patternText(subject, input);
  if (caseSensitive) return operation('regexp', boolCodec, subject, parameterNode(text, textCodec));
  const pattern = text.replace(/\\[pP]\{\w*\}|\\.|[^\\]+/gs, (piece) =>
    piece.startsWith('\\') ? piece : piece.toLowerCase(),
  );
  const lowered = operation('lower', textCodec, subject);
  return operation('regexp', boolCodec, lowered, parameterNode(pattern, textCodec));
}

/** Whether a list has the item, or a text has the literal text. */
export function contains(subject: SqlNode, input: unknown, caseSensitive: boolean): SqlNode {
  const { item } = subject.codec;
  if (!item || !caseSensitive) return matchText('contains', subject, input, caseSensitive);
  const parsed = parse(subject, input, item);
  const fitted = item.fit?.(parsed).value ?? parsed;
  return operation('listContains', boolCodec, subject, parameterNode([fitted], subject.codec));
}
