import type { ConstraintDetails, DatabaseError } from '../../../errors.js';
import type { FailedStatement } from '../../sql/driver/errors.js';

/** Reads `posts.a, posts.b` or `index 'name'`. */
function place(text: string): ConstraintDetails {
  const index = /^index '(.*)'$/s.exec(text);
  if (index) return { constraint: index[1] };
  const table = text.slice(0, text.indexOf('.'));
  return { table, columns: text.slice(table.length + 1).split(`, ${table}.`) };
}

/** Turns an SQLite error into a typed one. */
export function sqliteError(failed: FailedStatement): DatabaseError {
  const { code = '' } = failed.cause;
  // libSQL puts the code first.
  const message = failed.cause.message.replace(/^(?:SQLITE_\w+: )+/, '');
  const [, kind, subject = ''] =
    /\b(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(?:: (.*))?$/s.exec(message) ?? [];
  if (kind === 'UNIQUE') return failed.violation('unique', place(subject));
  if (kind === 'NOT NULL') return failed.violation('notNull', place(subject));
  if (kind === 'FOREIGN KEY') return failed.violation('foreignKey', {});
  if (kind === 'CHECK') return failed.violation('check', { constraint: subject });
  if (code === 'SQLITE_CONSTRAINT_DATATYPE' || code === 'SQLITE_MISMATCH') {
    return failed.refusedValue(message, /column [^.]*\.(.*)$/s.exec(message)?.[1]);
  }
  if (code.startsWith('SQLITE_BUSY') || code === 'SQLITE_PROTOCOL') {
    return failed.busy('Another process kept the database locked (busyTimeout)');
  }
  if (code.startsWith('SQLITE_READONLY')) return failed.readOnly();
  if (code === 'SQLITE_FULL') return failed.full();
  if (/^SQLITE_(?:IOERR|CANTOPEN|NOTADB|CORRUPT)/.test(code)) {
    return failed.unusable(`The database file cannot be used: ${message}`);
  }
  if (/^(?:no such table: (?!main\.)[^.]+\.|unknown database)/.test(message)) {
    const cause = 'SQLite has no schemas, so a tableSchema must name an attached database';
    return failed.other(`${message}. ${cause}`, 'names');
  }
  if (/^(?:no such (?:table|column)|table .* has no column)/.test(message)) {
    return failed.missingName(message);
  }
  const aboutSchema = /^(?:no such |near |table |index |duplicate column|ambiguous )/.test(message);
  return failed.other(message, aboutSchema ? 'names' : 'values');
}
