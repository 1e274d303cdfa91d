import { checkRange, readArguments } from './arguments.js';
import { type Converter, formatPlain, type RouteConverterArguments } from './converter.js';

const RANGE = { min: 'number', max: 'number', signed: 'flag' } as const;
const MINUS = 45;
const ZERO = 48;

function checkBounds(min: number, max: number, signed: boolean): void {
  checkRange(min, max);
  if (!signed && (max < 0 || (min < 0 && Number.isFinite(min)))) {
    throw new TypeError('A negative bound needs signed=true');
  }
}

/** Reads the digits from `start` on, giving NaN if there is anything else. */
function readDigits(text: string, start: number): number {
  let value = start < text.length ? 0 : Number.NaN;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** Whole numbers that JavaScript holds exactly. */
export function intConverter(args: RouteConverterArguments): Converter {
  const options = readArguments(args, { ...RANGE, fixedDigits: 'count' });
  const { min = -Infinity, max = Infinity, signed = false, fixedDigits = 0 } = options;
  checkBounds(min, max, signed);
  return {
    weight: 50,
    multiSegment: false,
    narrow: fixedDigits > 0 || 'min' in options || 'max' in options,
    shape: `${signed ? '-?' : ''}\\d${fixedDigits ? `{${fixedDigits}}` : '+'}`,
    parse(text) {
      const start = signed && text.charCodeAt(0) === MINUS ? 1 : 0;
      if (fixedDigits !== 0 && text.length - start !== fixedDigits) return undefined;
      const size = readDigits(text, start);
      const value = start === 0 ? size : 0 - size;
      return size <= Number.MAX_SAFE_INTEGER && value >= min && value <= max ? value : undefined;
    },
    format: (value) =>
      formatPlain(value).replace(/(?<=^-?)\d+/, (digits) => digits.padStart(fixedDigits, '0')),
  };
}

/** Writes a number without an exponent. */
function positional(text: string): string {
  const [, sign, first, rest = '', power] = /^(-?)(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(text) ?? [];
  if (power === undefined) return text;
  const exponent = Number(power);
  return exponent < 0
    ? `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`
    : `${sign}${first}${rest.padEnd(exponent, '0')}`;
}

/** Numbers with a decimal point. */
export function floatConverter(args: RouteConverterArguments): Converter {
  const options = readArguments(args, RANGE);
  const { min = -Infinity, max = Infinity, signed = false } = options;
  checkBounds(min, max, signed);
  const shape = `${signed ? '-?' : ''}\\d+\\.\\d+`;
  const whole = new RegExp(`^${shape}$`);
  return {
    weight: 50,
    multiSegment: false,
    narrow: 'min' in options || 'max' in options,
    shape,
    parse(text) {
      const value = whole.test(text) ? Number(text) : Number.NaN;
      return Number.isFinite(value) && value >= min && value <= max ? value : undefined;
    },
    format(value) {
      const text = typeof value === 'number' ? positional(String(value)) : formatPlain(value);
      return text.includes('.') ? text : `${text}.0`;
    },
  };
}
