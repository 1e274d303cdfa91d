import { readArguments } from './arguments.js';
import { type Converter, formatPlain, type RouteConverterArguments } from './converter.js';

const SHAPE = '\\d{4}-\\d\\d-\\d\\d';
const WHOLE = new RegExp(`^${SHAPE}$`);
const MIDNIGHT = 'T00:00:00.000Z';

function parse(text: string): Date | undefined {
  if (!WHOLE.test(text)) return undefined;
  const date = new Date(text + MIDNIGHT);
  // `Date` rolls 30 February over into March.
  return date.getUTCDate() === Number(text.slice(8)) ? date : undefined;
}

function format(value: unknown): string {
  if (!(value instanceof Date)) return formatPlain(value);
  const instant = value.toISOString();
  if (!instant.endsWith(MIDNIGHT)) {
    throw new TypeError(`${instant} is not at midnight UTC; pass the day as 'YYYY-MM-DD'`);
  }
  return instant.slice(0, -MIDNIGHT.length);
}

/** A calendar day, as a `Date` at midnight UTC. */
export function dateConverter(args: RouteConverterArguments): Converter {
  readArguments(args, {});
  return { weight: 50, multiSegment: false, narrow: true, shape: SHAPE, parse, format };
}
