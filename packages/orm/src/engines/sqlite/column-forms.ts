import type { Codec } from '../../values/codec.js';
import { exactInstant } from '../../values/exact-instant.js';
import type { ColumnClues, ColumnForm } from '../sql/column-form.js';
import type { ResolvedDialect } from '../sql/resolve-dialect.js';
import { spelledUuidForm } from '../sql/uuid-forms.js';

function infinite(input: unknown): number | undefined {
  const isSpelled = typeof input === 'number' || input === 'Infinity' || input === '-Infinity';
  return isSpelled && Math.abs(Number(input)) === Infinity ? Number(input) : undefined;
}

/** How a field's values travel to and from a SQLite column, which holds anything. */
export function sqliteColumnForm(
  { kind }: Codec,
  clues: ColumnClues,
  dialect: ResolvedDialect,
): ColumnForm {
  const { type, samples } = clues;
  if (kind === 'uuid') return spelledUuidForm(clues, dialect);
  if (kind === 'float') return { recognize: infinite };
  // weppy's own columns of instants are declared as text, and keep to milliseconds.
  const isFine = samples.length > 0 || type?.kind === 'datetime';
  if (kind === 'datetime' && isFine) return { encode: (value) => exactInstant(value as Date, 9) };
  return kind === 'time' && type?.kind === 'time' ? { holds: () => true } : {};
}
