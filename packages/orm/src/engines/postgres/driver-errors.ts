import type { Bindings } from '../../connection/driver.js';
import {
  type DriverFailure,
  withoutQuotedData,
  withoutValues,
  withSchemaAdvice,
} from '../../connection/error-text.js';
import {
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

const busy = new Map([
  ['40001', 'The transaction conflicted with another and must be tried again'],
  ['40P01', 'The transaction was in a deadlock and must be tried again'],
  ['55P03', 'Another transaction kept a lock for too long (busyTimeout)'],
  ['57014', 'The statement was cancelled, by statement_timeout or on request'],
]);

/** Reads the columns out of `Key (a, "B")=(...)`; an index on an expression has none. */
function keyColumns(detail = ''): string[] {
  const list = /^[^(]*\((.*?)\)=\(/s.exec(detail)?.[1] ?? '';
  const names = list.match(/"(?:[^"]|"")*"|[^\s,"]+/g) ?? [];
  if (names.some((name) => !name.startsWith('"') && name.includes('('))) return [];
  return names.map((name) =>
    name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name,
  );
}

/** Turns an error of `pg` into a typed one that holds no values. */
export function postgresError(
  failure: DriverFailure,
  sql: string,
  parameters: Bindings,
): DatabaseError {
  const { code = '', message, table, constraint, column, detail } = failure;
  const details = { engineCode: failure.code, sql };
  const place = { ...details, table, constraint };
  // A pooler reports all of its own troubles as 08P01, without the server's `routine`.
  const lost =
    /^(?:08(?!P01)|57P|25P0[34]|53300)/.test(code) || (code === '08P01' && !failure.routine);
  if (lost || failure.severity === undefined || failure.severity === 'FATAL') {
    const reason = withoutValues(message || code, parameters);
    return new DatabaseConnectionError(`The connection to PostgreSQL was lost: ${reason}`, details);
  }
  if (code === '25006') return readOnlyError(details);
  if (code === '23505') return new UniqueViolationError({ ...place, columns: keyColumns(detail) });
  if (code === '23502')
    return new NotNullViolationError({ ...place, columns: column ? [column] : [] });
  if (code === '23503' || code === '23001') {
    // When a parent is deleted, the detail lists the parent's columns, not those of `table`.
    const columns = message.startsWith('insert or update') ? keyColumns(detail) : [];
    return new ForeignKeyViolationError({ ...place, columns });
  }
  if (code.startsWith('23')) return new ConstraintError(place);
  if (code === '53100') return new DatabaseFullError('The database or its disk is full', details);
  if (code === '42P01' || code === '42703') {
    return new DatabaseError(withSchemaAdvice(withoutValues(message, parameters), sql), details);
  }
  const wait = busy.get(code);
  if (wait) return new DatabaseBusyError(wait, details);
  const aboutSchema = /^(?:42(?!601)|2B|25|3F|0A)/.test(code);
  const mayQuoteData = code.startsWith('22') || (!aboutSchema && parameters.length > 0);
  return new DatabaseError(
    (mayQuoteData ? withoutQuotedData : withoutValues)(message, parameters),
    details,
  );
}
