import { isDeepStrictEqual } from 'node:util';
import {
  type ColumnDescription,
  isJson,
  isNumeric,
  isSpatial,
  isText,
  typeLabel,
} from './description.js';
import { labelsOnlyIn } from './labels.js';

const widestText: Readonly<Record<string, number>> = {
  bool: 1,
  int: 11,
  bigint: 20,
  float: 25,
  date: 10,
  time: 12,
  datetime: 23,
  uuid: 36,
};

const widerItems = /^(int float|(string|uuid|enum) text|(uuid|enum) string)$/;

function widthOf({ type, length, precision, labels = [] }: ColumnDescription): number | undefined {
  if (type === 'enum') return Math.max(...labels.map((label) => [...label].length));
  return precision ? precision + 3 : (length ?? widestText[type]);
}

const wholeDigits = ({ precision = 0, scale = 0 }: ColumnDescription): number => precision - scale;
const isDay = ({ type }: ColumnDescription): boolean => type === 'date' || type === 'datetime';

/** Whether two columns have the same type, whatever their nullability, default and labels. */
export function sameType(a: ColumnDescription, b: ColumnDescription): boolean {
  return typeLabel(a) === typeLabel(b) && isDeepStrictEqual(a.columnType, b.columnType);
}

/** Whether any value at all can pass from one type to the other. */
export function isConvertible(from: ColumnDescription, to: ColumnDescription): boolean {
  if (isSpatial(from) || isSpatial(to)) {
    return typeLabel({ ...from, shape: to.shape && from.shape }) === typeLabel(to);
  }
  if (from.type === to.type) return true;
  if (from.type === 'blob' || to.type === 'blob') return false;
  return isText(from) || isText(to) || [isNumeric, isJson, isDay].some((is) => is(from) && is(to));
}

/** Whether every value of one type is also a value of the other. */
export function isWidening(from: ColumnDescription, to: ColumnDescription): boolean {
  if (typeLabel(from) === typeLabel(to)) return labelsOnlyIn(from, to).length === 0;
  if (!isConvertible(from, to)) return false;
  switch (to.type) {
    case 'text':
    case 'geometry':
    case 'geography':
      return true;
    case 'string': {
      const width = widthOf(from);
      return width !== undefined && width <= (to.length ?? 0);
    }
    case 'int':
    case 'bigint':
    case 'float':
      return from.type === 'bool' || from.type === 'int';
    case 'decimal':
      if (to.precision === undefined) return ['bool', 'int', 'decimal'].includes(from.type);
      if (from.type === 'bool') return wholeDigits(to) >= 1;
      if (from.type === 'int') return wholeDigits(to) >= 10;
      return (
        from.precision !== undefined &&
        wholeDigits(to) >= wholeDigits(from) &&
        (to.scale ?? 0) >= (from.scale ?? 0)
      );
    case 'datetime':
      return from.type === 'date';
    case 'json':
    case 'jsonb':
      return isJson(from);
    case 'list':
      return widerItems.test(`${from.item} ${to.item}`);
    default:
      return false;
  }
}
