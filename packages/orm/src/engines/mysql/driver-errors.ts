import type { Bindings } from '../../connection/driver.js';
import {
  type DriverFailure,
  withoutQuotedData,
  withoutValues,
  withSchemaAdvice,
  writtenTable,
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

const foreignKey = /\(`[^`]*`\.`([^`]*)`, CONSTRAINT `([^`]*)` FOREIGN KEY \(`(.*?)`\)/;

/** Whether the server, the database or the session takes no writes. */
export function isReadOnly({ errno = 0, message }: DriverFailure): boolean {
  // 1290 blames any of the server's options.
  return [1792, 1836, 1874, 3989].includes(errno) || (errno === 1290 && /read.only/.test(message));
}

/** Whether `kill query`, `max_statement_time` or `max_execution_time` stopped the statement. */
export function wasCancelled({ errno = 0 }: DriverFailure): boolean {
  return [1317, 1969, 3024].includes(errno);
}

/** Turns an error of `mysql2` into a typed one that holds no values. */
export function mysqlError(
  failure: DriverFailure,
  sql: string,
  parameters: Bindings,
): DatabaseError {
  const { errno = 0, message } = failure;
  const details = { engineCode: failure.code, sql };
  const place = { ...details, table: writtenTable(sql) };
  // The server is shutting down, has no connection to spare, or has ended this one.
  if (failure.fatal || [1040, 1053, 1152, 1153, 1203, 1927, 4031].includes(errno)) {
    const reason = withoutValues(message, parameters);
    return new DatabaseConnectionError(`The connection to MySQL was lost: ${reason}`, details);
  }
  if (isReadOnly(failure)) return readOnlyError(details);
  if (wasCancelled(failure)) {
    return new DatabaseBusyError(
      'The statement was cancelled, by a time limit or on request',
      details,
    );
  }
  switch (errno) {
    case 1062:
    case 1586: {
      // MySQL 8 writes `table.index`, MariaDB only `index`.
      const key = /'([^']*)'$/.exec(message)?.[1];
      const prefix = `${place.table}.`;
      const constraint = key?.startsWith(prefix) ? key.slice(prefix.length) : key;
      return new UniqueViolationError({ ...place, constraint });
    }
    case 1048:
    case 1364:
      return new NotNullViolationError({ ...place, columns: /'(.*?)'/.exec(message)?.slice(1) });
    case 1216:
    case 1217:
    case 1451:
    case 1452: {
      const [, table, constraint, columns] = foreignKey.exec(message) ?? [];
      return new ForeignKeyViolationError({
        ...details,
        table,
        constraint,
        columns: columns?.split('`, `'),
      });
    }
    case 3819:
    case 4025:
      return new ConstraintError({ ...place, constraint: /['`](.*?)['`]/.exec(message)?.[1] });
    case 1205:
      return new DatabaseBusyError(
        'Another transaction kept a lock for too long (busyTimeout)',
        details,
      );
    case 1213:
      return new DatabaseBusyError(
        'The transaction was in a deadlock and must be tried again',
        details,
      );
    case 1020:
      return new DatabaseBusyError(
        'The transaction conflicted with another and must be tried again',
        details,
      );
    case 1054:
    case 1146:
      // A column that is not grouped by is called unknown too.
      if (/having/i.test(message)) break;
      return new DatabaseError(withSchemaAdvice(withoutValues(message, parameters), sql), details);
    case 1021:
    case 1114:
      return new DatabaseFullError('The database or its disk is full', details);
  }
  const state = failure.sqlState ?? '';
  const aboutSchema = state.startsWith('42') && errno !== 1139;
  const mayQuoteData = state.startsWith('22') || (!aboutSchema && parameters.length > 0);
  return new DatabaseError(
    (mayQuoteData ? withoutQuotedData : withoutValues)(message, parameters),
    details,
  );
}
