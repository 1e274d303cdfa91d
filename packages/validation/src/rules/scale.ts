import { isWritable } from '../parsers/calendar.js';
import { valueParsers } from '../parsers/value-parsers.js';
import type { RuleContext, TypeName } from '../rules.js';

/** A place on a scale; decimals are text, so that they stay exact. */
export type Point = number | string;

/** An ordered kind of value. */
export interface Scale {
  /** Places a value or a bound, or gives undefined if it is not of this kind. */
  place(value: unknown, context?: RuleContext): Point | undefined;
  compare(a: Point, b: Point): number;
  /** Writes a point for a message. */
  show(point: Point): Point;
  /** On a scale with gaps: the nearest value that a lower (1) or upper (-1) bound allows. */
  nearest?(point: Point, direction: 1 | -1, exclusive: boolean): Point;
}

const DAY = 86_400_000;

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

function compareNumbers(a: Point, b: Point): number {
  // Rounding keeps order, so the digits are needed only to break a tie.
  const rough = order(Number(a), Number(b));
  if (rough !== 0 || (typeof a === 'number' && typeof b === 'number')) return rough;
  if (Math.abs(a as number) === Infinity && typeof a === 'number') return Math.sign(a);
  if (Math.abs(b as number) === Infinity && typeof b === 'number') return -Math.sign(b);
  const [left, right] = [a, b].map((point) => String(valueParsers.decimal(point).value).split('.'));
  const width = Math.max(left?.[1]?.length ?? 0, right?.[1]?.length ?? 0);
  const scaled = ([whole = '', fraction = '']: string[] = []): bigint =>
    BigInt(whole + fraction.padEnd(width, '0'));
  return order(scaled(left), scaled(right));
}

const numbers: Scale = {
  place(value, context) {
    if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
    const decimal = valueParsers.decimal(value, { locale: context?.locale });
    return decimal.error ? undefined : decimal.value;
  },
  compare: compareNumbers,
  show: (point) => point,
};

/** Whole numbers. */
export const integers: Scale = {
  ...numbers,
  nearest(point, direction, exclusive) {
    if (typeof point === 'number' && !Number.isFinite(point)) return point;
    const whole = BigInt(String(valueParsers.decimal(point).value).split('.')[0] ?? '');
    const side = compareNumbers(String(whole), point) * direction;
    const allowed = side > 0 || (side === 0 && !exclusive) ? whole : whole + BigInt(direction);
    return Number.isSafeInteger(Number(allowed)) ? Number(allowed) : String(allowed);
  },
};

const instants: Scale = {
  place(value, context) {
    const { locale, timeZone } = context ?? {};
    const instant = valueParsers.datetime(value, { locale, timeZone });
    return instant.error ? undefined : instant.value.getTime();
  },
  compare: order,
  show: (point) => new Date(point).toISOString().replace('.000Z', 'Z'),
};

const days: Scale = {
  place(value, context) {
    if (value instanceof Date) {
      return isWritable(value) ? Math.floor(value.getTime() / DAY) : undefined;
    }
    const day = valueParsers.date(value, { locale: context?.locale });
    return day.error ? undefined : Date.parse(day.value) / DAY;
  },
  compare: order,
  show: (point) => new Date(Number(point) * DAY).toISOString().slice(0, 10),
  nearest: (point, direction, exclusive) => Number(point) + (exclusive ? direction : 0),
};

const texts: Scale = {
  place: (value) => (typeof value === 'string' ? value : undefined),
  compare: order,
  show: (point) => point,
};

const times: Scale = {
  ...texts,
  place(value) {
    const time = valueParsers.time(value);
    return time.error ? undefined : time.value;
  },
};

const BY_TYPE: Partial<Record<TypeName, Scale>> = {
  int: integers,
  bigint: integers,
  float: numbers,
  decimal: numbers,
  date: days,
  time: times,
  datetime: instants,
};

/** Gives the scale of an `is` type, if it has one of its own. */
export function scaleOfType(type: TypeName | undefined): Scale | undefined {
  return type && BY_TYPE[type];
}

/** Chooses a scale where no `is` type does, from the bounds and the value. */
export function scaleOfValues(values: unknown[]): Scale {
  if (values.some((value) => value instanceof Date)) return instants;
  const numeric = values.some((v) => typeof v === 'number' || typeof v === 'bigint');
  return numeric ? numbers : texts;
}
