import { emailParser } from '../formats/email.js';
import { bareExtensions, fileParser } from '../formats/file.js';
import { imageFormats, imageParser } from '../formats/image.js';
import { ipParser } from '../formats/ip.js';
import { urlParser } from '../formats/url.js';
import { ruleMessages } from '../messages/catalogue.js';
import { checkCounts, mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import type { DatetimeOptions } from '../parsers/datetime.js';
import type { DecimalOptions } from '../parsers/number.js';
import { compileFormat } from '../parsers/strftime.js';
import { asText } from '../parsers/text.js';
import { zoneFormat } from '../parsers/time-zone.js';
import { foldTyped } from '../parsers/typed-text.js';
import { valueParsers } from '../parsers/value-parsers.js';
import type { TypeName, TypeOptions } from '../rules.js';
import type { Attributes, Check, Schema } from './step.js';

/** Everything that the `is` rule knows about one type. */
export interface TypeDefinition<Options> {
  options: readonly string[];
  parser(options: Options): Check;
  schema: Schema;
  attributes?(options: Options): Attributes;
  acceptsBlank?: boolean;
}

type Parser<Options> = (input: unknown, options: Options) => RuleOutcome;

/** Lets the context supply the locale and the time zone that the options leave open. */
function localised<Options extends DatetimeOptions>(parse: Parser<Options>, own: Options): Check {
  return (value, { locale, timeZone }) =>
    parse(
      value,
      typeof value === 'string' && (locale || timeZone) ? { locale, timeZone, ...own } : own,
    );
}

function numberType(
  parse: Parser<DecimalOptions>,
  schema: Schema,
  step: 1 | 'any',
  extra: string[] = [],
): TypeDefinition<DecimalOptions> {
  return {
    options: ['dot', 'locale', ...extra],
    parser(options) {
      const { dot = '.', precision, scale } = options;
      if (dot !== '.' && dot !== ',') mistake(`"dot" is '.' or ','.`);
      checkCounts('decimal', { precision, scale });
      if ((scale ?? 0) > (precision ?? Infinity)) mistake('"scale" cannot exceed "precision".');
      return localised(parse, options);
    },
    schema,
    // A number input always sends a point, so it does not suit a declared notation.
    attributes: ({ dot, locale }): Attributes =>
      dot === ',' || locale ? { inputmode: 'decimal' } : { type: 'number', step },
  };
}

function calendarType(
  parse: Parser<DatetimeOptions>,
  format: string,
  attributes: Attributes,
  extra: string[] = [],
): TypeDefinition<DatetimeOptions> {
  return {
    options: ['format', 'order', 'locale', ...extra],
    parser(options) {
      const { order = 'dmy', timeZone } = options;
      if (order !== 'dmy' && order !== 'mdy') mistake(`"order" is 'dmy' or 'mdy'.`);
      if (options.format !== undefined) compileFormat(options.format);
      if (timeZone !== undefined) zoneFormat(timeZone);
      return localised(parse, options);
    },
    schema: { type: 'string', format },
    attributes: (options) => (options.format ? {} : attributes),
  };
}

function parseAlphanumeric(input: unknown): RuleOutcome {
  const text = asText(input)?.trim();
  const passes = text !== undefined && !/[^\p{L}\p{M}\p{N}_]/u.test(text);
  return passes ? accept(text) : refuse(input, ruleMessages.alphanumeric);
}

function parseDigits(input: unknown): RuleOutcome {
  const text = foldTyped(asText(input), 1000);
  return /^\d+$/.test(text) ? accept(text) : refuse(input, ruleMessages.digits);
}

/** The types of the `is` rule. */
export const TYPES: { [Name in TypeName]: TypeDefinition<TypeOptions[Name]> } = {
  string: {
    options: ['lineEnds'],
    parser: (options) => (value) => valueParsers.string(value, options),
    schema: { type: 'string' },
    acceptsBlank: true,
  },
  int: numberType(valueParsers.int, { type: 'integer' }, 1),
  bigint: numberType(valueParsers.bigint, { type: 'string', pattern: '^[+-]?\\d+$' }, 1),
  float: numberType(valueParsers.float, { type: 'number' }, 'any'),
  decimal: numberType(
    valueParsers.decimal,
    { type: 'string', pattern: '^[+-]?\\d+(\\.\\d+)?$' },
    'any',
    ['precision', 'scale'],
  ),
  bool: { options: [], parser: () => valueParsers.bool, schema: { type: 'boolean' } },
  date: calendarType(valueParsers.date, 'date', { type: 'date' }),
  time: {
    options: [],
    parser: () => valueParsers.time,
    // The `time` format of JSON Schema demands an offset.
    schema: { type: 'string', pattern: '^\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?$' },
    attributes: () => ({ type: 'time', step: 'any' }),
  },
  datetime: calendarType(
    valueParsers.datetime,
    'date-time',
    { type: 'datetime-local', step: 'any' },
    ['timeZone'],
  ),
  email: {
    options: ['banned', 'forced'],
    parser: emailParser,
    // Validators of the `email` format refuse localhost and other scripts.
    schema: { type: 'string', pattern: '^[^@]+@[^@]+$' },
    attributes: () => ({ type: 'email' }),
  },
  url: {
    options: ['mode', 'schemes', 'prependScheme', 'tlds'],
    parser: urlParser,
    schema: { type: 'string' },
    // A URL input refuses `example.com` and `/path`.
    attributes: () => ({ inputmode: 'url' }),
  },
  ip: {
    options: ['version', 'min', 'max', 'private', 'loopback', 'linkLocal', 'multicast'],
    parser: ipParser,
    schema: { type: 'string', pattern: '^[\\dA-Fa-f:.]+$' },
  },
  uuid: {
    options: [],
    parser: () => valueParsers.uuid,
    schema: { type: 'string', format: 'uuid' },
  },
  json: { options: [], parser: () => valueParsers.json, schema: {} },
  alphanumeric: {
    options: [],
    parser: () => parseAlphanumeric,
    schema: { type: 'string' },
    acceptsBlank: true,
  },
  digits: {
    options: [],
    parser: () => parseDigits,
    schema: { type: 'string', pattern: '^\\d+$' },
    attributes: () => ({ inputmode: 'numeric' }),
  },
  image: {
    options: ['extensions', 'width', 'height', 'maxSize'],
    parser: imageParser,
    schema: {},
    attributes: (options) => ({
      type: 'file',
      accept: imageFormats(options)
        .map((format) => `image/${format}`)
        .join(','),
    }),
  },
  file: {
    options: ['name', 'extensions', 'maxSize'],
    parser: fileParser,
    schema: {},
    attributes: ({ extensions }): Attributes =>
      extensions
        ? { type: 'file', accept: `.${bareExtensions(extensions).join(',.')}` }
        : { type: 'file' },
  },
};
