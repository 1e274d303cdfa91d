import {
  type ColumnDescription,
  isJson,
  isNumeric,
  isSpatial,
  isText,
  typeLabel,
} from './description.js';

const widestText: Readonly<Record<string, number>> = {
  bool: 1,
  int: 11,
  bigint: 20,
  float: 25,
  date: 10,
  time: 12,
  datetime: 23,
};

const wholeDigits = ({ precision = 0, scale = 0 }: ColumnDescription): number => precision - scale;
const isDay = ({ type }: ColumnDescription): boolean => type === 'date' || type === 'datetime';

/** Whether two columns have the same type, whatever their nullability and default. */
export function sameType(a: ColumnDescription, b: ColumnDescription): boolean {
  return typeLabel(a) === typeLabel(b);
}

/** Whether any value at all can pass from one type to the other. */
export function isConvertible(from: ColumnDescription, to: ColumnDescription): boolean {
  if (isSpatial(from) || isSpatial(to)) {
    return sameType({ ...from, shape: to.shape && from.shape }, to);
  }
  if (from.type === to.type) return true;
  if (from.type === 'blob' || to.type === 'blob') return false;
  return isText(from) || isText(to) || [isNumeric, isJson, isDay].some((is) => is(from) && is(to));
}

/** Whether every value of one type is also a value of the other. */
export function isWidening(from: ColumnDescription, to: ColumnDescription): boolean {
  if (sameType(from, to)) return true;
  if (!isConvertible(from, to)) return false;
  switch (to.type) {
    case 'text':
    case 'geometry':
    case 'geography':
      return true;
    case 'string': {
      const width = from.precision ? from.precision + 3 : (from.length ?? widestText[from.type]);
      return width !== undefined && width <= (to.length ?? 0);
    }
    case 'int':
    case 'bigint':
    case 'float':
      return from.type === 'bool' || from.type === 'int';
    case 'decimal':
      if (from.type === 'bool') return wholeDigits(to) >= 1;
      if (from.type === 'int') return wholeDigits(to) >= 10;
      return (
        from.type === 'decimal' &&
        wholeDigits(to) >= wholeDigits(from) &&
        (to.scale ?? 0) >= (from.scale ?? 0)
      );
    case 'datetime':
      return from.type === 'date';
    case 'json':
    case 'jsonb':
      return isJson(from);
    case 'list':
      return (
        from.item !== undefined &&
        to.item !== undefined &&
        ['string text', 'int float'].includes(`${from.item} ${to.item}`)
      );
    default:
      return false;
  }
}
