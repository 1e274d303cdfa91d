import { sql } from 'kysely';
import { unreadableField } from '../dialects/standard-readers.js';
import type { ModelField } from '../fields/model-field.js';
import type { Store } from '../store.js';
import type { SqlNode } from './node.js';

// The engine compares what is stored, so `2020-01-31T10:00Z` would sort after `2020-01-31 12:00:00`,
// and MySQL would take `T` for false. Converting each row cures that and costs the index, so it is
// done only for columns in which another spelling has been seen.

const SAMPLE = 2000;

/** Whether a field's column is looked at before it is first compared. */
export function needsSurvey(field: ModelField, { dialect }: Store): boolean {
  const { kind } = field.codec;
  // Whole numbers are equal in any spelling, and a join cannot do without its index.
  const joins = (field.primaryKey || field.isReference) && (kind === 'int' || kind === 'bigint');
  return !joins && dialect.respell[kind] !== undefined;
}

function isOwnSpelling(field: ModelField, raw: unknown, { dialect }: Store): boolean {
  const { codec } = field;
  if (raw === null) return true;
  if (typeof raw !== 'string') {
    if (codec.kind === 'bool') return typeof raw !== 'number' || raw === 0 || raw === 1;
    if (!['date', 'time', 'datetime'].includes(codec.kind)) return true;
  }
  const { decode, encode } = dialect.stored[codec.kind];
  try {
    const value = decode?.(raw, codec);
    return value !== null && (encode ? encode(value, codec) : value) === raw;
  } catch (error) {
    throw new TypeError(unreadableField(String(field), field.type, error));
  }
}

async function survey(field: ModelField, store: Store): Promise<void> {
  const { connection } = store;
  const { tableName, key } = field.model;
  let others = 0;
  for (const direction of ['asc', 'desc']) {
    const order = key.map((one) => sql`${sql.id(tableName, one.column)} ${sql.raw(direction)}`);
    const query = sql`select ${sql.id(tableName, field.column)} from ${sql.id(tableName)} order by ${sql.join(order)} limit ${sql.lit(SAMPLE)}`;
    const rows = await connection.inspect(query);
    others += rows.filter(([raw]) => !isOwnSpelling(field, raw, store)).length;
    if (rows.length < SAMPLE) break;
  }
  store.respelled.set(field, others > 0);
}

/** Looks at the columns of a statement that have not been looked at; undefined when there are none. */
export function surveyColumns(store: Store, statement: SqlNode): Promise<void> | undefined {
  if (store.statements.has(statement.shape)) return undefined;
  const fields = new Set<ModelField>();
  const visit = ({ field, operands }: SqlNode): void => {
    const unknown = field?.model.currentStore === store && !store.respelled.has(field);
    if (unknown && needsSurvey(field, store)) fields.add(field);
    operands.forEach(visit);
  };
  visit(statement);
  if (fields.size === 0) return undefined;
  return (async (): Promise<void> => {
    for (const field of fields) await survey(field, store);
  })();
}
