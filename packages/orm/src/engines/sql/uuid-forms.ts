import { sql } from 'kysely';
import { readText } from '../../values/stored-readers.js';
import type { ColumnClues, ColumnForm } from './column-form.js';
import type { Sql } from './dialect.js';
import type { ResolvedDialect } from './resolve-dialect.js';

type Operators = ResolvedDialect['operators'];

const digitsOf = (uuid: unknown): string => String(uuid).replaceAll('-', '');

const isBytes = (raw: unknown): boolean => raw instanceof Uint8Array && raw.length === 16;

/** A column of 32 digits with any dashes and braces, as the text that a program reads. */
function respelt({ replace, substring, concat, lower }: Operators, column: Sql): Sql {
  const digits = [...'-{}'].reduce(
    (text, mark) => replace(text, sql.lit(mark), sql.lit('')),
    column,
  );
  const group = (from: number, count: number): Sql =>
    substring(digits, sql.lit(from), sql.lit(count));
  const groups = [group(1, 8), group(9, 4), group(13, 4), group(17, 4), group(21, 12)];
  return lower(concat(...groups.flatMap((part) => [sql.lit('-'), part]).slice(1)));
}

/** Spells a UUID as all of the texts are spelled; undefined if they differ. */
function spellerFor(texts: readonly string[]): ((uuid: unknown) => string) | undefined {
  const has = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  const [isUpper, isDashed, isBraced] = [has(/[A-F]/), has(/-/), has(/^\{/)];
  const length = 32 + (isDashed ? 4 : 0) + (isBraced ? 2 : 0);
  if ((isUpper && has(/[a-f]/)) || texts.some((text) => text.length !== length)) return undefined;
  return (uuid) => {
    const text = isDashed ? String(uuid) : digitsOf(uuid);
    const cased = isUpper ? text.toUpperCase() : text;
    return isBraced ? `{${cased}}` : cased;
  };
}

/** The form of UUIDs in a column of text or bytes: that of its rows, or what fits its type. */
export function spelledUuidForm(
  { type, samples }: ColumnClues,
  { operators }: ResolvedDialect,
): ColumnForm {
  const isEmpty = samples.length === 0;
  if (isEmpty ? type?.kind === 'blob' && (type.length ?? 16) < 32 : samples.every(isBytes)) {
    return {
      encode: (value) => Buffer.from(digitsOf(value), 'hex'),
      asText: (column) => respelt(operators, operators.hex(column)),
    };
  }
  const asText = (column: Sql): Sql => respelt(operators, column);
  const fitting = type?.length === 32 ? { encode: digitsOf, asText } : {};
  if (isEmpty || samples.some(isBytes)) return fitting;
  const texts = samples.map(readText);
  if (texts.every((text) => /^[\da-f-]{36}$/.test(text))) return {};
  const encode = spellerFor(texts);
  if (encode) return { encode, asText };
  // No one spelling finds every row, so the column is converted, at the cost of its index.
  const lessDashes = (column: Sql): Sql =>
    operators.replace(asText(column), sql.lit('-'), sql.lit(''));
  return { ...fitting, comparable: fitting.encode ? lessDashes : asText };
}
