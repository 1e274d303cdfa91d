import { parseBool } from './bool.js';
import { parseDate } from './date.js';
import { parseDatetime } from './datetime.js';
import { parseJson } from './json.js';
import { parseList } from './list.js';
import { parseBigint, parseDecimal, parseInteger, parseNumber } from './number.js';
import { parseText } from './text.js';
import { parseTime } from './time.js';
import { parseUuid } from './uuid.js';

/**
 * The synchronous parsers behind the `is` rule, which take input as people type it.
 *
 * @example
 * ```ts
 * valueParsers.bool('yes'); // { value: true, error: null }
 * valueParsers.date('31.1.2020', { locale: 'de' }); // { value: '2020-01-31', error: null }
 * ```
 */
export const valueParsers = Object.freeze({
  string: parseText,
  int: parseInteger,
  bigint: parseBigint,
  float: parseNumber,
  decimal: parseDecimal,
  bool: parseBool,
  date: parseDate,
  time: parseTime,
  datetime: parseDatetime,
  uuid: parseUuid,
  json: parseJson,
  list: parseList,
});
