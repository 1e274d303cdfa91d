import type { DatabaseError } from '../../../errors.js';
import type { FailedStatement } from '../../sql/driver/errors.js';

/** Reads the columns out of `Key (a, "B")=(...)`; an index on an expression has none. */
function keyColumns(detail = ''): string[] {
  const list = /^[^(]*\((.*?)\)=\(/s.exec(detail)?.[1] ?? '';
  const names = list.match(/"(?:[^"]|"")*"|[^\s,"]+/g) ?? [];
  if (names.some((name) => !name.startsWith('"') && name.includes('('))) return [];
  return names.map((name) =>
    name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name,
  );
}

/** Turns an error of `pg` into a typed one. */
export function postgresError(failed: FailedStatement): DatabaseError {
  const { code = '', message, table, constraint, column, detail, routine, severity } = failed.cause;
  const place = { table, constraint };
  // A pooler reports all of its own troubles as 08P01, without the server's `routine`.
  const lost = /^(?:08(?!P01)|57P|25P0[34]|53300)/.test(code) || (code === '08P01' && !routine);
  if (lost || severity === undefined || severity === 'FATAL') {
    return failed.connectionLost('PostgreSQL', message || code);
  }
  if (code === '23505')
    return failed.violation('unique', { ...place, columns: keyColumns(detail) });
  if (code === '23502')
    return failed.violation('notNull', { ...place, columns: column ? [column] : [] });
  if (code === '23503' || code === '23001') {
    // When a parent is deleted, the detail lists the parent's columns, not those of `table`.
    const columns = message.startsWith('insert or update') ? keyColumns(detail) : [];
    return failed.violation('foreignKey', { ...place, columns });
  }
  if (code.startsWith('23')) return failed.violation('check', place);
  if (code === '25006') return failed.readOnly();
  if (code === '53100') return failed.full();
  if (code === '42P01' || code === '42703') return failed.missingName(message);
  if (code === '40001') return failed.conflict('conflicted with another');
  if (code === '40P01') return failed.conflict('was in a deadlock');
  if (code === '55P03') return failed.busy();
  if (code === '57014')
    return failed.busy('The statement was cancelled, by statement_timeout or on request');
  // Some types call a malformed value a syntax error, and an index refuses one that is too long.
  const isMalformed =
    code === '42601' &&
    routine !== undefined &&
    routine !== 'scanner_yyerror' &&
    failed.parameters.length > 0;
  if (code.startsWith('22') || code === '54000' || isMalformed) return failed.refusedValue(message);
  return failed.other(message, /^(?:42(?!601)|2B|25|3F|0A)/.test(code) ? 'names' : 'values');
}
