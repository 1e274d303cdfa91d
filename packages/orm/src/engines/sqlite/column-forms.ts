import type { Codec } from '../../values/codec.js';
import { decimalText } from '../../values/decimal-text.js';
import { exactInstant, finerDigitsOf } from '../../values/exact-instant.js';
import { isMillisecondCount } from '../../values/stored-readers.js';
import { type ColumnClues, type ColumnForm, textWithNul } from '../sql/column-form.js';
import type { ResolvedDialect } from '../sql/resolve-dialect.js';
import { spelledUuidForm } from '../sql/uuid-forms.js';

function infinite(input: unknown): number | undefined {
  const isSpelled = typeof input === 'number' || input === 'Infinity' || input === '-Infinity';
  return isSpelled && Math.abs(Number(input)) === Infinity ? Number(input) : undefined;
}

/** A decimal as a double, or as an integer if only that holds it. */
function exactNumber(value: unknown): number | bigint {
  const text = decimalText(value as string, 0);
  const isLong = /^-?\d{16,19}$/.test(text) && decimalText(Number(text), 0) !== text;
  return isLong && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? BigInt(text) : Number(text);
}

const instantText = (value: unknown): string => exactInstant(value as Date, 9);

/** An instant as Prisma writes one, unless it would not be read back the same. */
function instantCount(value: unknown): unknown {
  const count = (value as Date).getTime();
  return isMillisecondCount(count) && !finerDigitsOf(value as Date) ? count : instantText(value);
}

/** How a field's values travel to and from a SQLite column, which holds anything. */
export function sqliteColumnForm(
  { kind }: Codec,
  clues: ColumnClues,
  dialect: ResolvedDialect,
): ColumnForm {
  const { type, samples } = clues;
  if (kind === 'uuid') return spelledUuidForm(clues, dialect);
  // A column of any other type turns numbers into text, or the text that it is compared with into numbers.
  if (kind === 'string') {
    return { recognize: textWithNul, hasKnownSpelling: type?.sql !== '' && type?.kind !== 'blob' };
  }
  if (kind === 'decimal' && (type?.kind === 'decimal' || type?.range))
    return { encode: exactNumber };
  if (kind === 'float') return { recognize: infinite };
  // weppy's own columns of instants are declared as text, and keep to milliseconds.
  const isFine = samples.length > 0 || type?.kind === 'datetime';
  if (kind === 'datetime' && isFine) {
    return { encode: instantText, ...(clues.countsMilliseconds && { written: instantCount }) };
  }
  return kind === 'time' && type?.kind === 'time' ? { holds: () => true } : {};
}
