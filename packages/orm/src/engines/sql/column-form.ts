import type { CatalogueType } from '../../schema/catalogue.js';
import type { StoredKind } from '../../values/codec.js';
import type { Sql, StoredForm } from './dialect.js';

/** How one field's values travel to and from its column, given what that column really is. */
export interface ColumnForm extends StoredForm {
  /** A value as it is written, where that is not how it is compared. */
  written?(value: unknown): unknown;
  /** The value that an input spells, if the field's type refuses it and the column may have it. */
  recognize?(input: unknown): unknown;
  /** Whether a value past the limits of the field's type may be written. */
  holds?(value: unknown): boolean;
  /** Whether the engine surely takes a value for the column's type. Others are tried first. */
  isValid?(value: unknown): boolean;
  /** A numeral to compare with `column + 0`, where the value itself would not compare as it sorts. */
  asNumber?(value: unknown, byOrder: boolean): string | undefined;
  /** The column as it is selected, where the driver would not give all of its value. */
  selected?(column: Sql): Sql;
  /** The column as it is compared and sorted. */
  comparable?(column: Sql): Sql;
  /** A parameter as it is compared with `comparable`, where that is not how it is written. */
  comparableValue?(parameter: Sql): Sql;
  /** The column as text, for the operators of text. */
  asText?(column: Sql): Sql;
  /** Whether the column is read as null, which it may be without being null. */
  readsAsNull?(column: Sql): Sql;
  /** For a list that is not stored as JSON: whether it has the one item of another. */
  listContains?(column: Sql, list: Sql): Sql;
  /** Set when the column's type leaves no doubt of its spelling, so that it is not sampled. */
  readonly hasKnownSpelling?: boolean;
}

/** What is known of a column when its form is chosen. */
export interface ColumnClues {
  /** Undefined until the catalogue has been read, and for a column that it does not have. */
  readonly type: CatalogueType | undefined;
  /** Some of its values, where the type does not say how they are spelled. */
  readonly samples: readonly unknown[];
  /** Whether most instants in its table are counts of milliseconds. */
  readonly countsMilliseconds?: boolean;
}

/** Whether values of a kind are text in a program. */
export const isTextKind = (kind: StoredKind): boolean =>
  kind === 'string' || kind === 'uuid' || kind === 'enum';

/** Text with NUL, which weppy does not write as PostgreSQL cannot hold it. */
export const textWithNul = (input: unknown): string | undefined =>
  typeof input === 'string' && input.includes('\0') ? input : undefined;

/** Whether a whole number is in the range of a column's type. */
export function isInRange(type: CatalogueType, value: unknown): boolean {
  return !!type.range && (value as bigint) >= type.range[0] && (value as bigint) <= type.range[1];
}

/** A column of 4-byte floats has the nearest of those to a number, and is found only by that. */
export function singleFloatForm(kind: StoredKind): ColumnForm {
  return {
    encode(value): unknown {
      const single = Math.fround(Number(value));
      if (single === 0 || !Number.isFinite(single)) return value;
      return kind === 'float' ? single : String(single);
    },
  };
}
