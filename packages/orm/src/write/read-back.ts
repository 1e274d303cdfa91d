import type { RawRow } from '../connection/driver.js';
import type { Values } from '../meta/records/given-values.js';
import { runSelect } from '../read/run.js';
import { tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { byKeys, keyAfter } from './keys.js';
import type { Write } from './write.js';

/** Reads a row as it is now that values have been written to it; undefined if it cannot be found. */
export async function readBack(
  write: Write,
  row: RawRow,
  values: Values = {},
): Promise<RawRow | undefined> {
  const { model } = write;
  const query = tableQuery(model, byKeys(write, [keyAfter(write, row, values)]));
  return (await runSelect(model, selectTerm(query)))[0];
}

/** Puts in a row that was just inserted what the database has filled in or changed. */
export async function completeRow(write: Write, row: RawRow): Promise<void> {
  const fresh = await readBack(write, row);
  for (let at = 0; at < row.length; at++) row[at] = fresh ? fresh[at] : (row[at] ?? null);
}
