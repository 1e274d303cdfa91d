import type { Codec, StoredKind } from '../fields/codec.js';
import { scaleOf } from '../fields/decimal-text.js';
import { bigintCodec, decimalCodec, floatCodec, intCodec } from '../fields/scalar-codecs.js';
import { operandNode, requireKind } from './conditions.js';
import { literalNode, operation, type SqlNode, widened } from './node.js';

/** The kinds that arithmetic applies to. */
export const numericKinds: readonly StoredKind[] = ['int', 'bigint', 'float', 'decimal'];

/** The functions that reduce many rows to one value. */
export const aggregates: readonly string[] = ['count', 'countDistinct', 'sum', 'avg', 'min', 'max'];

function numberNode(subject: SqlNode, input: unknown): SqlNode {
  if (subject.codec.kind !== 'decimal') {
    const fractional = typeof input === 'number' && !Number.isInteger(input);
    return operandNode(subject, input, fractional ? floatCodec : subject.codec);
  }
  const node = operandNode(subject, input);
  return node.name === '?'
    ? operandNode(subject, input, decimalCodec(scaleOf(`${node.value}`)))
    : node;
}

function exact(node: SqlNode): SqlNode {
  const { kind, scale = 0 } = node.codec;
  return kind === 'decimal' ? operation('exact', node.codec, node, literalNode(scale)) : node;
}

function resultOf(operator: string, a: Codec, b: Codec): Codec {
  const kinds = [a.kind, b.kind];
  if (operator === 'div' || kinds.includes('float')) return floatCodec;
  if (!kinds.includes('decimal')) return kinds.includes('bigint') ? bigintCodec : intCodec;
  const [left, right] = [a.scale ?? 0, b.scale ?? 0];
  return decimalCodec(operator === 'mul' ? left + right : Math.max(left, right));
}

/** Adds, subtracts, multiplies or divides, with a result of the wider type. */
export function arithmetic(
  operator: 'add' | 'sub' | 'mul' | 'div',
  subject: SqlNode,
  input: unknown,
): SqlNode {
  requireKind(subject, numericKinds, 'numbers');
  const operand = numberNode(subject, input);
  requireKind(operand, numericKinds, 'numbers');
  const result = resultOf(operator, subject.codec, operand.codec);
  // PostgreSQL would work out two int columns in 32 bits.
  const left = result.kind === 'int' && operand.name !== '?' ? widened(subject) : subject;
  return exact(operation(operator, result, left, operand));
}

/** Rounds half away from zero to `digits` decimals. */
export function round(subject: SqlNode, digits: number): SqlNode {
  requireKind(subject, numericKinds, 'numbers');
  if (!(digits >= 0 && digits <= 30)) throw new RangeError('round takes 0 to 30 decimals.');
  const { kind } = subject.codec;
  if (kind === 'int' || kind === 'bigint') return subject;
  const fromFloat = digits === 0 ? intCodec : floatCodec;
  const result = kind === 'decimal' ? decimalCodec(digits) : fromFloat;
  return operation('round', result, subject, literalNode(digits));
}

/** The sum, mean, least or greatest of the subject over many rows. */
export function aggregate(name: 'sum' | 'avg' | 'min' | 'max', subject: SqlNode): SqlNode {
  if (name === 'min' || name === 'max') {
    const ordered: StoredKind[] = [...numericKinds, 'string', 'date', 'time', 'datetime'];
    requireKind(subject, ordered, 'numbers, text, dates and times');
    return operation(name, subject.codec, subject);
  }
  requireKind(subject, numericKinds, 'numbers');
  return exact(operation(name, name === 'avg' ? floatCodec : subject.codec, subject));
}
