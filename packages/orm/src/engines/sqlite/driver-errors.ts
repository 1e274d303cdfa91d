import type { Bindings } from '../../connection/driver.js';
import {
  type DriverFailure,
  withoutQuotedData,
  withoutValues,
  withSchemaAdvice,
  writtenTable,
} from '../../connection/error-text.js';
import {
  type ConstraintDetails,
  ConstraintError,
  DatabaseBusyError,
  DatabaseConnectionError,
  DatabaseError,
  DatabaseFullError,
  ForeignKeyViolationError,
  NotNullViolationError,
  readOnlyError,
  UniqueViolationError,
} from '../../errors.js';

/** Reads `posts.a, posts.b` or `index 'name'`. */
function place(text: string, sql: string): ConstraintDetails {
  const index = /^index '(.*)'$/s.exec(text);
  if (index) return { table: writtenTable(sql), constraint: index[1] };
  const table = text.slice(0, text.indexOf('.'));
  return { table, columns: text.slice(table.length + 1).split(`, ${table}.`) };
}

/** Turns an SQLite error into a typed one that holds no values. */
export function sqliteError(
  failure: DriverFailure,
  sql: string,
  parameters: Bindings,
): DatabaseError {
  const { code = '' } = failure;
  // libSQL puts the code first.
  const message = failure.message.replace(/^(?:SQLITE_\w+: )+/, '');
  const details = { engineCode: failure.code, sql };
  const [, kind, subject = ''] =
    /\b(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(?:: (.*))?$/s.exec(message) ?? [];
  if (kind === 'UNIQUE') return new UniqueViolationError({ ...details, ...place(subject, sql) });
  if (kind === 'NOT NULL') return new NotNullViolationError({ ...details, ...place(subject, sql) });
  if (kind === 'FOREIGN KEY') {
    return new ForeignKeyViolationError({ ...details, table: writtenTable(sql) });
  }
  if (kind === 'CHECK') {
    return new ConstraintError({ ...details, table: writtenTable(sql), constraint: subject });
  }
  if (code.startsWith('SQLITE_BUSY') || code === 'SQLITE_PROTOCOL') {
    return new DatabaseBusyError('Another process kept the database locked (busyTimeout)', details);
  }
  if (code.startsWith('SQLITE_READONLY')) return readOnlyError(details);
  if (code === 'SQLITE_FULL')
    return new DatabaseFullError('The database or its disk is full', details);
  if (/^SQLITE_(?:IOERR|CANTOPEN|NOTADB|CORRUPT)/.test(code)) {
    return new DatabaseConnectionError(`The database file cannot be used: ${message}`, details);
  }
  if (/^(?:no such (?:table|column)|table .* has no column)/.test(message)) {
    return new DatabaseError(withSchemaAdvice(withoutValues(message, parameters), sql), details);
  }
  const aboutSchema = /^(?:no such |near |table |index |duplicate column|ambiguous )/.test(message);
  const clean = aboutSchema || parameters.length === 0 ? withoutValues : withoutQuotedData;
  return new DatabaseError(clean(message, parameters), details);
}
