import { type RuleText, valueParsers } from '@weppy/validation';
import { message } from '../text.js';
import type { RuleType } from './field-rules.js';
import type { Region } from './region.js';

/** A value, or why the input gives none. */
export type Outcome = { value: unknown; error: null } | { value?: unknown; error: RuleText };

/** Converts between one value and the text of the input that holds it. */
export interface Codec {
  /** The native input type. */
  readonly type: string;
  /** The type that rules see in its values. */
  readonly is?: RuleType;
  /** Whether text such as `1,5` may hold a decimal mark. */
  readonly fractional?: boolean;
  parse(input: unknown, region: Region): Outcome;
  format(value: unknown, region: Region): string;
  /** Reduces the spellings that a browser may send for one shown text to the same one. */
  canonical?(text: string): string;
  /** The present moment, for `default: 'now'`. */
  now?(region: Region): unknown;
}

/** Text with LF line ends, with or without the spaces around it. */
export function textCodec(trim: boolean): Codec {
  return {
    type: 'text',
    parse(input): Outcome {
      const outcome = valueParsers.string(input, { lineEnds: true });
      return trim && !outcome.error ? { value: outcome.value.trim(), error: null } : outcome;
    },
    format: (value) => String(value),
  };
}

/** A number with a fraction, held in a text input: a number input reads `1,5` as 15 in Chromium. */
function fractionCodec(is: RuleType, parse: Codec['parse']): Codec {
  return {
    is,
    type: 'text',
    fractional: true,
    parse(input, region): Outcome {
      const pointed = !region.decimalComma && typeof input === 'string' && !input.includes(',');
      return parse(input, pointed && region.locale ? { ...region, locale: undefined } : region);
    },
    format: (value, region) => String(value).replace('.', region.decimalComma ? ',' : '.'),
  };
}

/** A decimal, kept as text so that no digit is lost. */
export function decimalCodec(size: { precision?: number; scale?: number }): Codec {
  return fractionCodec('decimal', (input, { locale }) =>
    valueParsers.decimal(input, { ...size, locale }),
  );
}

/** The user's own conversion, for which throwing, `NaN` or `undefined` is a refusal. */
export function functionCodec(convert: (text: string) => unknown): Codec {
  return {
    ...codecs.string,
    parse(input, region): Outcome {
      const text = codecs.string.parse(input, region);
      if (text.error) return text;
      try {
        const value = convert(String(text.value));
        if (value !== undefined && !Number.isNaN(value)) return { value, error: null };
      } catch {
        // An exception's text is written for programmers, so the visitor gets the plain refusal.
      }
      return { error: message('invalid') };
    },
  };
}

function shortestTime(text: string): string {
  return text.replace(/(\.\d{0,9}?)0{1,9}$/, '$1').replace(/(\d\d:\d\d):00\.?$|\.$/, '$1');
}

/** The ends of a Date's range stand for PostgreSQL's infinities. */
function instantText(instant: Date, region: Region): string {
  const time = instant.getTime();
  if (Math.abs(time) === 8.64e15) return time > 0 ? 'infinity' : '-infinity';
  return region.wallClock(instant).replace(/(:00)?\.000$/, '');
}

type Datatype = Exclude<keyof typeof valueParsers, 'bool' | 'list' | 'uuid'> | 'boolean';

/** The codec of each `datatype`: one of `valueParsers`, whose options are the region, and its input. */
export const codecs: Record<Datatype, Codec> = {
  string: textCodec(true),
  int: {
    is: 'int',
    type: 'number',
    parse: valueParsers.int,
    format: (value) => String(value),
  },
  // A number input holds a double, which would round the last digits.
  bigint: {
    is: 'bigint',
    type: 'text',
    parse: valueParsers.bigint,
    format: (value) => String(value),
  },
  float: fractionCodec('float', valueParsers.float),
  decimal: decimalCodec({}),
  boolean: {
    type: 'text',
    parse: valueParsers.bool,
    format: (value) => String(value),
  },
  date: {
    is: 'date',
    type: 'date',
    parse: valueParsers.date,
    format: (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : String(value)),
    now: (region) => region.wallClock(new Date()).slice(0, 10),
  },
  time: {
    is: 'time',
    type: 'time',
    parse: valueParsers.time,
    format: (value) => String(value).replace(/^(\d\d:\d\d):00$/, '$1'),
    canonical: shortestTime,
    now: (region) => region.wallClock(new Date()).slice(11, 19),
  },
  datetime: {
    is: 'datetime',
    type: 'datetime-local',
    parse: valueParsers.datetime,
    format: (value, region) => (value instanceof Date ? instantText(value, region) : String(value)),
    canonical: shortestTime,
    now: () => new Date(Math.floor(Date.now() / 1000) * 1000),
  },
  json: {
    type: 'text',
    parse: valueParsers.json,
    format: (value) => JSON.stringify(value, null, 2),
  },
};

/** A password, taken exactly as it was typed. */
export const passwordCodec: Codec = {
  type: 'password',
  parse: (input) => valueParsers.string(input),
  format: () => '',
};

/** An uploaded file. */
export const fileCodec: Codec = {
  type: 'file',
  parse: (input) =>
    input instanceof File ? { value: input, error: null } : { error: message('file') },
  format: (value) => (value instanceof File ? value.name : ''),
};

/** Text as it comes back from a browser, apart from the kind of line end. */
export function asSubmitted(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
}
