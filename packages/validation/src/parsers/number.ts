import { ruleMessages } from '../messages/catalogue.js';
import { RuleMessage } from '../messages/message.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { conventionsOf } from './locale.js';
import { MAX_NUMERAL, type Numeral, placeDigits, readNumeral } from './numeral.js';
import { asText } from './text.js';

/** Declares the decimal mark, directly or through a locale. */
export interface NumberOptions {
  dot?: '.' | ',';
  locale?: string;
}

/** Adds the total number of digits, and the number after the decimal mark. */
export interface DecimalOptions extends NumberOptions {
  precision?: number;
  scale?: number;
}

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;

function read(input: unknown, options: NumberOptions, integral: boolean): RuleOutcome<Numeral> {
  const declared = options.dot ?? (options.locale ? conventionsOf(options.locale).dot : undefined);
  const dot = typeof input === 'string' ? declared : '.';
  const numeral = readNumeral(asText(input) ?? '', dot, integral);
  if (numeral instanceof RuleMessage) return { value: input, error: numeral };
  if (!numeral || (integral && (numeral.fraction ?? numeral.exponent) !== undefined)) {
    return refuse(input, integral ? ruleMessages.integer : ruleMessages.number);
  }
  return accept(numeral);
}

/** Reads a whole number of any size. */
export function parseBigint(input: unknown, options: NumberOptions = {}): RuleOutcome<bigint> {
  if (typeof input === 'bigint') return accept(input);
  if (Number.isInteger(input) && !Number.isSafeInteger(input)) {
    return refuse(input, ruleMessages.numberSize);
  }
  const numeral = read(input, options, true);
  return numeral.error ? numeral : accept(BigInt(numeral.value.sign + numeral.value.whole));
}

/** Reads a whole number that a JavaScript number holds exactly. */
export function parseInteger(input: unknown, options?: NumberOptions): RuleOutcome<number> {
  if (Number.isSafeInteger(input)) return accept((input as number) || 0);
  if (typeof input === 'string' && PLAIN_INTEGER.test(input)) return accept(Number(input));
  const big = parseBigint(input, options);
  if (big.error) return big;
  const value = Number(big.value);
  return Number.isSafeInteger(value) ? accept(value) : refuse(input, ruleMessages.numberSize);
}

/** Reads a finite number. */
export function parseNumber(input: unknown, options: NumberOptions = {}): RuleOutcome<number> {
  if (Number.isFinite(input)) return accept(input as number);
  const numeral = read(input, options, false);
  if (numeral.error) return numeral;
  const { sign, whole, fraction = '', exponent = 0 } = numeral.value;
  const value = Number(`${sign}0${whole}.${fraction}e${exponent}`);
  const lost = !Number.isFinite(value) || (value === 0 && /[1-9]/.test(whole + fraction));
  return lost ? refuse(input, ruleMessages.numberSize) : accept(value || 0);
}

/** Reads an exact decimal as text, padded to its scale and never rounded. */
export function parseDecimal(input: unknown, options: DecimalOptions = {}): RuleOutcome<string> {
  const numeral = read(input, options, false);
  if (numeral.error) return numeral;
  const [whole, typed] = placeDigits(numeral.value);
  if (whole.length + typed.length > MAX_NUMERAL - 3) return refuse(input, ruleMessages.numberSize);
  const { precision, scale = precision === undefined ? typed.length : 0 } = options;
  if (/[1-9]/.test(typed.slice(scale))) return refuse(input, ruleMessages.scale, { max: scale });
  if (precision !== undefined && whole.length > precision - scale) {
    return refuse(input, ruleMessages.precision, { max: precision - scale });
  }
  const fraction = typed.slice(0, scale).padEnd(scale, '0');
  const sign = /[1-9]/.test(whole + fraction) ? numeral.value.sign : '';
  return accept(`${sign}${whole || '0'}${fraction && `.${fraction}`}`);
}
