import type { DatabaseError } from '../../../errors.js';
import type { DriverFailure, FailedStatement } from '../../sql/driver/errors.js';

const foreignKey = /\(`[^`]*`\.`([^`]*)`, CONSTRAINT `([^`]*)` FOREIGN KEY \(`(.*?)`\)/;

const refusedColumn = /column (?:'([^']+)'|(?:`[^`]*`\.)*`([^`]+)`) at row \d+$/;

/** Whether the server, the database or the session takes no writes. */
export function isReadOnly({ errno = 0, message }: DriverFailure): boolean {
  // 1290 blames any of the server's options.
  return [1792, 1836, 1874, 3989].includes(errno) || (errno === 1290 && /read.only/.test(message));
}

/** Whether `kill query`, `max_statement_time` or `max_execution_time` stopped the statement. */
export function wasCancelled({ errno = 0 }: DriverFailure): boolean {
  return [1317, 1969, 3024].includes(errno);
}

/** Turns an error of `mysql2` into a typed one. */
export function mysqlError(failed: FailedStatement): DatabaseError {
  const { errno = 0, message, fatal, sqlState = '' } = failed.cause;
  const among = (...numbers: number[]): boolean => numbers.includes(errno);
  // The server is shutting down, has no connection to spare, or has ended this one.
  if (fatal || among(1040, 1053, 1152, 1153, 1203, 1927, 4031)) {
    return failed.connectionLost('MySQL', message);
  }
  if (among(1062, 1586)) {
    // MySQL 8 writes `table.index`, MariaDB only `index`.
    const key = /'([^']*)'$/.exec(message)?.[1];
    const prefix = `${failed.writtenTable}.`;
    const constraint = key?.startsWith(prefix) ? key.slice(prefix.length) : key;
    return failed.violation('unique', { constraint });
  }
  if (among(1048, 1364)) {
    return failed.violation('notNull', { columns: /'(.*?)'/.exec(message)?.slice(1) });
  }
  if (among(1216, 1217, 1451, 1452)) {
    const [, table, constraint, columns] = foreignKey.exec(message) ?? [];
    return failed.violation('foreignKey', { table, constraint, columns: columns?.split('`, `') });
  }
  if (among(3819, 4025)) {
    return failed.violation('check', { constraint: /['`](.*?)['`]/.exec(message)?.[1] });
  }
  if (isReadOnly(failed.cause)) return failed.readOnly();
  if (wasCancelled(failed.cause)) {
    return failed.busy('The statement was cancelled, by a time limit or on request');
  }
  if (errno === 1205) return failed.busy();
  if (errno === 1213) return failed.conflict('was in a deadlock');
  if (errno === 1020) return failed.conflict('conflicted with another');
  // A column that is not grouped by is called unknown too.
  if (among(1054, 1146) && !/having/i.test(message)) return failed.missingName(message);
  if (among(1021, 1114)) return failed.full();
  // A label that an enum lacks is called truncated data, and text outside a character set incorrect.
  if (sqlState.startsWith('22') || among(1265, 1366, 1411, 3988, 4078)) {
    const [, quoted, qualified] = refusedColumn.exec(message.slice(-400)) ?? [];
    return failed.refusedValue(message, quoted ?? qualified);
  }
  return failed.other(message, sqlState.startsWith('42') && errno !== 1139 ? 'names' : 'values');
}
