import { hasDotSegment } from '../path-text.js';
import { checkArgumentNames, checkRange, readArguments } from './arguments.js';
import {
  type Converter,
  escapeRegExp,
  formatPlain,
  type RouteConverterArguments,
} from './converter.js';

const TEXT = { weight: 100, multiSegment: false, narrow: true, format: formatPlain };
const LETTERS = '[\\p{L}\\p{M}]+';
const UUID = '[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}';

function shaped(shape: string, convert: (text: string) => string): Converter {
  const whole = new RegExp(`^${shape}$`, 'u');
  return { ...TEXT, shape, parse: (text) => (whole.test(text) ? convert(text) : undefined) };
}

function keep(text: string): string {
  return text;
}

/** Any text within one segment, with its length counted in code points. */
export function stringConverter(args: RouteConverterArguments): Converter {
  const options = readArguments(args, { minlength: 'count', maxlength: 'count', length: 'count' });
  const { length, minlength = length ?? 1, maxlength = length ?? Infinity } = options;
  const given = Object.keys(options).length;
  if (given === 0) return { ...TEXT, narrow: false, parse: keep };
  if (length && given > 1) throw new TypeError('Give length, or minlength and maxlength, not both');
  checkRange(minlength, maxlength);
  return {
    ...TEXT,
    shape: length ? `[^/]{${length}}` : undefined,
    parse(text) {
      const size = [...text].length;
      return size >= minlength && size <= maxlength ? text : undefined;
    },
  };
}

/** Letters of any script. */
export function alphaConverter(args: RouteConverterArguments): Converter {
  readArguments(args, {});
  return shaped(LETTERS, keep);
}

/** A UUID in either letter case, given in lower case. */
export function uuidConverter(args: RouteConverterArguments): Converter {
  readArguments(args, {});
  return shaped(UUID, (text) => text.toLowerCase());
}

/** Several segments, which can never lead out of a folder that they are joined to. */
export function pathConverter(args: RouteConverterArguments): Converter {
  readArguments(args, {});
  return {
    weight: 200,
    multiSegment: true,
    narrow: false,
    parse: (text) => (text.startsWith('/') || hasDotSegment(text) ? undefined : text),
    format: formatPlain,
  };
}

/** One of the listed words. */
export function wordsConverter({ positional, named }: RouteConverterArguments): Converter {
  checkArgumentNames(named, []);
  if (positional.length === 0 || positional.some((word) => word === '' || word.includes('/'))) {
    throw new TypeError('any(...) takes words without slashes, such as any(about, help)');
  }
  const words = new Set(positional);
  const longestFirst = positional.toSorted((a, b) => b.length - a.length);
  return {
    ...TEXT,
    shape: longestFirst.map(escapeRegExp).join('|'),
    parse: (text) => (words.has(text) ? text : undefined),
  };
}
