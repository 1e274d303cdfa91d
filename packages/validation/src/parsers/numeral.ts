import { ruleMessages } from '../messages/catalogue.js';
import { RuleMessage } from '../messages/message.js';
import { foldTyped } from './typed-text.js';

/** A number as it was written, with the separators taken out. */
export interface Numeral {
  sign: '' | '-';
  whole: string;
  /** Undefined when there was no decimal mark. */
  fraction: string | undefined;
  exponent: number | undefined;
}

/** The longest text that is read as a number, with room for PostgreSQL's 1,000 digits. */
export const MAX_NUMERAL = 1100;

const SHAPE = /^([+-]?)([\d., ']+)(?:e([+-]?\d{1,4}))?$/i;
const DIGITS = /^\d*$/;
const GROUPED = /^[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*$/;
const GROUPED_IN_LAKHS = /^[1-9]\d?(?:,\d\d)+,\d{3}$/;
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Finds the decimal mark: its index, -1 when there is none, or why it cannot be told. */
function findMark(body: string, dot: string | undefined, integral: boolean): number | RuleMessage {
  const index = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
  const mark = body[index];
  if (mark === undefined || body.indexOf(mark) !== index) return -1;
  if (mark === (dot ?? '.')) return index;
  if (ONE_GROUP.test(body)) {
    if (integral && dot) return -1;
    const example = integral ? '1234' : `1234${dot ?? '.'}5`;
    return new RuleMessage(ruleMessages.numberAmbiguous, { example });
  }
  return mark === '.' || integral ? index : new RuleMessage(ruleMessages.decimalComma);
}

/** Reads a written number; gives a message if it is ambiguous and undefined if it is no number. */
export function readNumeral(
  input: string,
  dot: string | undefined,
  integral: boolean,
): Numeral | RuleMessage | undefined {
  const [, sign, body, exponent] = SHAPE.exec(foldTyped(input, MAX_NUMERAL)) ?? [];
  if (body === undefined || !/\d/.test(body)) return undefined;
  const mark = findMark(body, dot, integral);
  if (mark instanceof RuleMessage) return mark;
  const whole = mark < 0 ? body : body.slice(0, mark);
  const fraction = mark < 0 ? undefined : body.slice(mark + 1);
  if (!DIGITS.test(fraction ?? '')) return undefined;
  if (!DIGITS.test(whole) && !GROUPED.test(whole) && !GROUPED_IN_LAKHS.test(whole)) {
    return undefined;
  }
  return {
    sign: sign === '-' ? '-' : '',
    whole: whole.replace(/\D/g, ''),
    fraction,
    exponent: exponent === undefined ? undefined : Number(exponent),
  };
}

/** Gives the digits before and after the decimal mark once the exponent has been applied. */
export function placeDigits({ whole, fraction = '', exponent = 0 }: Numeral): [string, string] {
  const point = whole.length + exponent;
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const cut = Math.max(0, point);
  return [digits.slice(0, cut).replace(/^0+/, ''), digits.slice(cut)];
}
