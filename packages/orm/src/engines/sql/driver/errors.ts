import type { Bindings } from '../../../connection/driver.js';
import { asConflict } from '../../../connection/retry.js';
import {
  type ConstraintDetails,
  ConstraintError,
  DatabaseBusyError,
  DatabaseConnectionError,
  DatabaseError,
  DatabaseFullError,
  type FailureDetails,
  ForeignKeyViolationError,
  NotNullViolationError,
  readOnlyError,
  UniqueViolationError,
} from '../../../errors.js';

const hidden = '[value]';
const longestMessage = 2000;

function boundTexts(parameters: Bindings): string[] {
  return parameters
    .flat()
    .filter((value) => value !== null && typeof value !== 'boolean')
    .map((value) => (value instanceof Uint8Array ? Buffer.from(value).toString() : String(value)))
    .filter((text) => text !== '');
}

/** Takes the bound values out of an engine's message that names only tables, columns and SQL. */
function withoutValues(message: string, parameters: Bindings): string {
  const texts = boundTexts(parameters).filter((text) => message.includes(text));
  let clean = message;
  for (const text of texts.sort((a, b) => b.length - a.length)) {
    if (text.length > 7) {
      clean = clean.replaceAll(text, hidden);
    } else {
      // A short value counts only as a whole word, or it would eat into the words around it.
      const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      clean = clean.replace(new RegExp(`(?<![\\w$[])${literal}(?!\\w)`, 'g'), hidden);
    }
  }
  return clean.slice(0, longestMessage);
}

/**
 * The same for a message that may quote data. Engines shorten and rewrite what they quote, so
 * all from the first quotation mark to the last goes, except a closing mention of the column.
 */
function withoutQuotedData(message: string, parameters: Bindings): string {
  const column = /(?: for)? column (?:'\w+'|(?:`\w+`\.?)+) at row \d+$/.exec(message.slice(-300));
  const body = column ? message.slice(0, -column[0].length) : message;
  const clean = withoutValues(body.replace(/["'](?:.*["']|.*)/s, hidden), parameters);
  return clean + (column?.[0] ?? '');
}

/** The parts of a driver's error that the translators read. */
export interface DriverFailure {
  readonly message: string;
  readonly code?: string;
  readonly errno?: number;
  readonly sqlState?: string;
  readonly fatal?: boolean;
  readonly severity?: string;
  readonly routine?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly detail?: string;
}

/** Whatever a driver threw, in the shape of its errors. */
export function asFailure(thrown: unknown): DriverFailure {
  return thrown instanceof Error ? thrown : { message: String(thrown) };
}

/** Says which of the typed errors a failure is. */
export type ErrorTranslator = (failed: FailedStatement) => DatabaseError;

const violations = {
  unique: UniqueViolationError,
  notNull: NotNullViolationError,
  foreignKey: ForeignKeyViolationError,
  check: ConstraintError,
};

/** The errors by which an engine refused a value for its type, with the column if it named one. */
export const refusedValues = new WeakMap<DatabaseError, { readonly column: string | undefined }>();

/** A statement that a driver refused. Its methods make the typed errors, which hold no values. */
export class FailedStatement {
  readonly cause: DriverFailure;
  readonly #details: FailureDetails;

  constructor(
    thrown: unknown,
    readonly sql: string,
    readonly parameters: Bindings,
  ) {
    this.cause = asFailure(thrown);
    this.#details = { engineCode: this.cause.code, sql };
  }

  /** The table that an insert or an update writes to. */
  get writtenTable(): string | undefined {
    const target =
      /^\s*(?:\/\*[^*]*\*\/ )?(?:insert(?: or \w+| ignore)? into|replace into|update)\s+(?:[\w"`]+\.)?(?:"([^"]+)"|`([^`]+)`|(\w+))/i;
    const match = target.exec(this.sql);
    return match?.[1] ?? match?.[2] ?? match?.[3];
  }

  violation(kind: keyof typeof violations, place: ConstraintDetails): DatabaseError {
    return new violations[kind]({ ...this.#details, table: this.writtenTable, ...place });
  }

  busy(message = 'Another transaction kept a lock for too long (busyTimeout)'): DatabaseError {
    return new DatabaseBusyError(message, this.#details);
  }

  /** The transaction lost to another, so that the option `retries` runs it again. */
  conflict(how: 'was in a deadlock' | 'conflicted with another'): DatabaseError {
    return asConflict(this.busy(`The transaction ${how} and must be tried again`));
  }

  unusable(message: string): DatabaseError {
    return new DatabaseConnectionError(message, this.#details);
  }

  connectionLost(server: string, reason: string): DatabaseError {
    return this.unusable(
      `The connection to ${server} was lost: ${withoutValues(reason, this.parameters)}`,
    );
  }

  readOnly(): DatabaseError {
    return readOnlyError(this.#details);
  }

  full(): DatabaseError {
    return new DatabaseFullError('The database or its disk is full', this.#details);
  }

  /** A missing table or column, with the usual cure unless the schema was being changed. */
  missingName(message: string): DatabaseError {
    const advice = /^(?:select|insert|update|delete) /.test(this.sql)
      ? '. If the models are ahead of the database, run the migrations; db.createTables() only makes missing tables'
      : '';
    return new DatabaseError(withoutValues(message, this.parameters) + advice, this.#details);
  }

  /** A value that is not of its column's type. */
  refusedValue(message: string, column?: string): DatabaseError {
    const error = this.other(message, 'data');
    refusedValues.set(error, { column });
    return error;
  }

  /** Any other failure. Its message may quote stored data, bound values, or only names and SQL. */
  other(message: string, quotes: 'data' | 'values' | 'names'): DatabaseError {
    const hides = quotes === 'data' || (quotes === 'values' && this.parameters.length > 0);
    const clean = hides ? withoutQuotedData : withoutValues;
    return new DatabaseError(clean(message, this.parameters), this.#details);
  }
}
