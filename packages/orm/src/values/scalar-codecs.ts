import { maxPasswordLength } from '@weppy/password';
import { type RuleOutcome, ruleMessages, valueParsers } from '@weppy/validation';
import { accept, type Codec, refuse } from './codec.js';
import { decimalText } from './decimal-text.js';
import { finerDigitsIn, instantJson, withFinerDigits } from './exact-instant.js';
import { PasswordHash } from './password-hash.js';
import { isStorableInstant, readTime } from './time-text.js';

const INT_LIMIT = 2 ** 31;
const BIGINT_LIMIT = 2n ** 63n;

/** Accepts text that every engine stores unchanged. */
export function parseText(input: unknown): RuleOutcome {
  if (typeof input !== 'string') return refuse(input, ruleMessages.text);
  const outcome = valueParsers.string(input);
  // The parser drops a byte order mark, which a program's own text keeps.
  return outcome.value === input ? outcome : accept(input);
}

function fitLength(text: string, max: number): RuleOutcome {
  if (text.length <= max || (text.length <= 2 * max && [...text].length <= max)) {
    return accept(text);
  }
  return refuse(text, 'Enter at most {max} characters', { max });
}

const outOfRange = (value: unknown, min: unknown, max: unknown): RuleOutcome =>
  refuse(value, ruleMessages.between, { min: String(min), max: String(max) });

/** Text of any length. */
export const textCodec: Codec = { kind: 'string', parse: parseText };

/** Text of at most `length` code points. */
export function stringCodec(length: number): Codec {
  return { ...textCodec, fit: (value) => fitLength(value as string, length) };
}

/** A password in plain text, or its hash. */
export function passwordCodec(length: number): Codec {
  return {
    kind: 'password',
    parse: (input) => (input instanceof PasswordHash ? accept(input) : parseText(input)),
    fit(value): RuleOutcome {
      const hashed = value instanceof PasswordHash;
      const max = hashed ? length : maxPasswordLength;
      if (String(value).length <= max) return accept(value);
      return refuse(value, 'Enter at most {max} characters', { max });
    },
    toJson: () => undefined,
  };
}

/** The name of a stored file, or a file to store. */
export function uploadCodec(length: number): Codec {
  return {
    kind: 'string',
    parse: (input) => (input instanceof File ? accept(input) : parseText(input)),
    fit: (value) => (typeof value === 'string' ? fitLength(value, length) : accept(value)),
  };
}

/** Whole numbers, of which a column holds 32 bits. */
export const intCodec: Codec = {
  kind: 'int',
  parse: (input) => (Number.isSafeInteger(input) ? accept(input) : valueParsers.int(input)),
  fit: (value) =>
    (value as number) >= -INT_LIMIT && (value as number) < INT_LIMIT
      ? accept(value)
      : outOfRange(value, -INT_LIMIT, INT_LIMIT - 1),
};

/** Whole numbers of 64 bits. */
export const bigintCodec: Codec = {
  kind: 'bigint',
  parse(input): RuleOutcome {
    const outcome = valueParsers.bigint(input);
    if (outcome.error || BigInt.asIntN(64, outcome.value) === outcome.value) return outcome;
    return outOfRange(input, -BIGINT_LIMIT, BIGINT_LIMIT - 1n);
  },
  toJson: String,
};

/** Finite floating-point numbers. */
export const floatCodec: Codec = {
  kind: 'float',
  parse: (input) => valueParsers.float(input),
  // JSON would turn a stored NaN or infinity into null.
  toJson: (value) => (typeof value !== 'number' || Number.isFinite(value) ? value : String(value)),
};

/** True or false. */
export const boolCodec: Codec = {
  kind: 'bool',
  parse: (input) => valueParsers.bool(input),
};

function parseDecimal(input: unknown): RuleOutcome {
  const outcome = valueParsers.decimal(input);
  return outcome.error || outcome.value.length <= 70
    ? outcome
    : refuse(input, ruleMessages.numberSize);
}

/** Exact decimals as text, with `scale` digits after the point. */
export function decimalCodec(scale: number, precision?: number): Codec {
  return {
    kind: 'decimal',
    scale,
    parse: parseDecimal,
    fit: (value) => valueParsers.decimal(value, { precision, scale }),
  };
}

/** Exact decimals of any size as text, with no zeros after their last digit. */
export const unboundedDecimalCodec: Codec = {
  kind: 'decimal',
  parse(input): RuleOutcome {
    const outcome = valueParsers.decimal(input);
    return outcome.error ? outcome : accept(decimalText(outcome.value, 0));
  },
};

/** Calendar dates as `YYYY-MM-DD`. */
export const dateCodec: Codec = { kind: 'date', parse: (input) => valueParsers.date(input) };

/** Times of day as `HH:MM:SS`, down to milliseconds. */
export const timeCodec: Codec = {
  kind: 'time',
  parse(input): RuleOutcome {
    const outcome = valueParsers.time(input);
    return outcome.error ? outcome : accept(readTime(outcome.value));
  },
  fit: (value) =>
    (value as string).length <= 12 ? accept(value) : refuse(value, ruleMessages.scale, { max: 3 }),
};

function parseInstant(input: unknown): RuleOutcome {
  if (input instanceof Date && isStorableInstant(input)) return accept(input);
  const outcome = valueParsers.datetime(input);
  if (outcome.error || typeof input !== 'string') return outcome;
  return accept(withFinerDigits(outcome.value, finerDigitsIn(input), false));
}

/** Instants. */
export const datetimeCodec: Codec = {
  kind: 'datetime',
  parse: parseInstant,
  toJson: (value) => instantJson(value as Date),
};
