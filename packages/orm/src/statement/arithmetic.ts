import type { Codec, StoredKind } from '../values/codec.js';
import { scaleOf } from '../values/decimal-text.js';
import {
  bigintCodec,
  decimalCodec,
  floatCodec,
  intCodec,
  unboundedDecimalCodec,
} from '../values/scalar-codecs.js';
import { operandTerm, requireKind } from './conditions.js';
import { integerTerm, operation, type Term } from './term.js';
import { extreme } from './text-like.js';

/** The kinds that arithmetic applies to. */
export const numericKinds: readonly StoredKind[] = ['int', 'bigint', 'float', 'decimal'];

function numberTerm(subject: Term, input: unknown): Term {
  if (subject.codec.kind !== 'decimal') {
    const fractional = typeof input === 'number' && !Number.isInteger(input);
    return operandTerm(subject, input, fractional ? floatCodec : subject.codec);
  }
  const term = operandTerm(subject, input);
  return term.kind === 'value'
    ? operandTerm(subject, input, decimalCodec(scaleOf(`${term.detail}`)))
    : term;
}

function resultOf(operator: string, a: Codec, b: Codec): Codec {
  const kinds = [a.kind, b.kind];
  if (operator === 'div' || kinds.includes('float')) return floatCodec;
  if (!kinds.includes('decimal')) return kinds.includes('bigint') ? bigintCodec : intCodec;
  if ([a, b].some(({ kind, scale }) => kind === 'decimal' && scale === undefined)) {
    return unboundedDecimalCodec;
  }
  const [left, right] = [a.scale ?? 0, b.scale ?? 0];
  return decimalCodec(operator === 'mul' ? left + right : Math.max(left, right));
}

/** Adds, subtracts, multiplies or divides, with a result of the wider type. */
export function arithmetic(
  operator: 'add' | 'sub' | 'mul' | 'div',
  subject: Term,
  input: unknown,
): Term {
  requireKind(subject, numericKinds, 'numbers');
  const operand = numberTerm(subject, input);
  requireKind(operand, numericKinds, 'numbers');
  return operation(operator, resultOf(operator, subject.codec, operand.codec), subject, operand);
}

/** Rounds half away from zero to `digits` decimals. */
export function round(subject: Term, digits: number): Term {
  requireKind(subject, numericKinds, 'numbers');
  if (!(digits >= 0 && digits <= 30)) throw new RangeError('round takes 0 to 30 decimals.');
  const { kind } = subject.codec;
  if (kind === 'int' || kind === 'bigint') return subject;
  const fromFloat = digits === 0 ? intCodec : floatCodec;
  const result = kind === 'decimal' ? decimalCodec(digits) : fromFloat;
  return operation('round', result, subject, integerTerm(digits));
}

/** The sum, mean, least or greatest of the subject over many rows. */
export function aggregate(name: 'sum' | 'avg' | 'min' | 'max', subject: Term): Term {
  if (name === 'min' || name === 'max') {
    const ordered: StoredKind[] = [...numericKinds, 'string', 'date', 'time', 'datetime'];
    requireKind(subject, [...ordered, 'uuid', 'enum'], 'numbers, text, dates and times');
    return extreme(name, subject);
  }
  requireKind(subject, numericKinds, 'numbers');
  return operation(name, name === 'avg' ? floatCodec : subject.codec, subject);
}
