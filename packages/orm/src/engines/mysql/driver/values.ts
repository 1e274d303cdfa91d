import type mysql from 'mysql2';
import {
  type Bindings,
  narrowInteger,
  type RawRow,
  type Result,
  rowsResult,
} from '../../../connection/driver.js';
import { plainBindings } from '../../sql/driver/bindings.js';
import { JsonText } from '../json-numbers.js';

/** The `mysql2` module. */
export type Mysql = typeof mysql;

const bigintColumn = 8;

/** Parameters as `mysql2` should get them: left alone, it sends integers as doubles or text. */
export function mysqlBindings(
  { TypedParameter }: Mysql,
  parameters: Bindings,
  isMariaDb: boolean,
): unknown[] {
  return plainBindings(parameters).map((value, index) => {
    const given = parameters[index];
    if (given instanceof JsonText && !isMariaDb) return given.forMysql();
    const whole =
      typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
    return whole ? TypedParameter.BIGINT(value as number | bigint) : value;
  });
}

/** A result made of rows, with the big integers that arrived as text made exact. */
export function exactRows(rows: RawRow[], fields: readonly mysql.FieldPacket[]): Result {
  fields.forEach((field, i) => {
    if (field.columnType !== bigintColumn) return;
    for (const row of rows) {
      const value = row[i];
      if (typeof value === 'string') row[i] = narrowInteger(value);
    }
  });
  return rowsResult(rows, () => fields.map((field) => field.name));
}

/** The result of a statement that gives no rows. */
export function headerResult({ affectedRows, insertId }: mysql.ResultSetHeader): Result {
  // The driver reads it as signed, so an unsigned key past 2^63 comes negative.
  const key = insertId ? narrowInteger(BigInt.asUintN(64, BigInt(insertId))) : undefined;
  return { rows: [], count: affectedRows, insertId: key, columnNames: () => [] };
}
