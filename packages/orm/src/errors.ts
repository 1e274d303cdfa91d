/** What is known of a failed statement. Bound values are never among it. */
export interface FailureDetails {
  readonly engineCode?: string;
  readonly sql?: string;
  readonly cause?: DatabaseError;
}

/** The place where a constraint was violated, as far as the engine tells. */
export interface ConstraintDetails extends FailureDetails {
  readonly table?: string;
  readonly columns?: readonly string[];
  readonly constraint?: string;
}

/** A statement or a connection failed; the base of the other database errors. */
export class DatabaseError extends Error {
  override name = 'DatabaseError';
  readonly code: string = 'query_failed';
  readonly engineCode: string | undefined;
  readonly sql: string | undefined;

  constructor(message: string, details: FailureDetails = {}) {
    super(message, details.cause && { cause: details.cause });
    this.engineCode = details.engineCode;
    this.sql = details.sql;
  }
}

/** A write broke a constraint: a check, unless it is one of the subclasses. */
export class ConstraintError extends DatabaseError {
  override name = 'ConstraintError';
  override readonly code: string = 'check_violation';
  readonly table: string | undefined;
  readonly columns: readonly string[];
  readonly constraint: string | undefined;

  constructor(details: ConstraintDetails, kind = 'Check') {
    const { table, columns = [], constraint } = details;
    const named = constraint ? ` ${constraint}` : '';
    const place = [table, columns.length > 0 && `(${columns.join(', ')})`].filter(Boolean);
    super(
      `${kind} constraint${named} failed${place.length ? ` on ${place.join(' ')}` : ''}`,
      details,
    );
    this.table = table;
    this.columns = columns;
    this.constraint = constraint;
  }
}

/** Another row already has these values. */
export class UniqueViolationError extends ConstraintError {
  override name = 'UniqueViolationError';
  override readonly code = 'unique_violation';

  constructor(details: ConstraintDetails) {
    super(details, 'Unique');
  }
}

/** A reference points to no row, or a row is still referred to. */
export class ForeignKeyViolationError extends ConstraintError {
  override name = 'ForeignKeyViolationError';
  override readonly code = 'foreign_key_violation';

  constructor(details: ConstraintDetails) {
    super(details, 'Foreign key');
  }
}

/** A column that needs a value got none. */
export class NotNullViolationError extends ConstraintError {
  override name = 'NotNullViolationError';
  override readonly code = 'not_null_violation';

  constructor(details: ConstraintDetails) {
    super(details, 'Not-null');
  }
}

/** A lock or a connection was not free in time; trying again may work. */
export class DatabaseBusyError extends DatabaseError {
  override name = 'DatabaseBusyError';
  override readonly code = 'busy';
  readonly retryAfter = 1;
  readonly httpStatus = 503;
}

/** The database could not be reached, takes no writes, or the connection to it was lost. */
export class DatabaseConnectionError extends DatabaseError {
  override name = 'DatabaseConnectionError';
  override readonly code = 'connection_failed';
  readonly httpStatus = 503;
}

/** The error for a write to a replica, to a server that was demoted or to a protected file. */
export function readOnlyError(details: FailureDetails): DatabaseConnectionError {
  return new DatabaseConnectionError('The database is read-only', details);
}

/** The database has no room left to write. */
export class DatabaseFullError extends DatabaseError {
  override name = 'DatabaseFullError';
  override readonly code = 'database_full';
  readonly httpStatus = 503;
}

/** A transaction cannot go on, or was used in a way that cannot work. */
export class TransactionError extends DatabaseError {
  override name = 'TransactionError';
  override readonly code = 'transaction_failed';
}

/** A query uses an operator that its engine does not have. */
export class UnsupportedOperatorError extends DatabaseError {
  override name = 'UnsupportedOperatorError';
  override readonly code = 'unsupported_operator';
  readonly operator: string;
  readonly engine: string;

  constructor(operator: string, engine: string, hint?: string) {
    super(`The operator ${operator} is not available on ${engine}${hint ? `: ${hint}` : ''}`);
    this.operator = operator;
    this.engine = engine;
  }
}

/** A policy denies a write. Nothing was stored. */
export class ForbiddenError extends Error {
  override readonly name = 'ForbiddenError';
  readonly httpStatus = 403;

  constructor(
    readonly action: 'create' | 'update' | 'delete',
    /** The name of the model. */
    readonly model: string,
    /** The field, if it was a field's rule that denied it. */
    readonly field?: string,
  ) {
    super(
      `The policy of ${model} does not let this user ${field ? `write ${field}` : `${action} this row`}.`,
    );
  }
}

/** A write to a model that is read-only. Nothing was sent to the database. */
export class ReadOnlyModelError extends Error {
  override readonly name = 'ReadOnlyModelError';

  constructor(
    /** The name of the model. */
    readonly model: string,
    hasKey = true,
  ) {
    super(`${model} is read-only: ${hasKey ? 'it sets static readOnly' : 'it has no key'}.`);
  }
}
