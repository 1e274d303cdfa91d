import {
  type ColumnDescription,
  columnOf,
  type IndexDescription,
  isJson,
  isSpatial,
  type Table,
} from '../../../schema/description.js';
import { shortHash } from '../../../schema/names.js';
import { quoteName } from '../../sql/schema/ddl.js';
import { columnType, isLarge } from './columns.js';

const keyBytes = 3072;
// No column of a fixed size takes more, and a SHA-256 digest takes exactly this.
const fixedBytes = 32;

/** An index as MySQL holds it, with the invisible columns that stand in for what MySQL lacks. */
export interface MysqlIndex {
  readonly sql: string;
  readonly hiddenColumns: readonly { readonly name: string; readonly sql: string }[];
}

/** How many characters a column of text that is kept in its row may have. */
function lengthOf(column: ColumnDescription): number | undefined {
  const length = /^(?:var)?(?:char|binary)\s*\((\d+)\)/i.exec(columnType(column))?.[1];
  return length === undefined ? undefined : Number(length);
}

const isWide = (column: ColumnDescription): boolean => !!lengthOf(column) || isLarge(column);

function fitsInKey(columns: readonly ColumnDescription[]): boolean {
  const bytes = columns
    .map(lengthOf)
    .reduce<number>((sum, length) => sum + (length ? length * 4 : fixedBytes), 0);
  return !columns.some(isLarge) && bytes <= keyBytes;
}

/** Throws unless MySQL can make these columns a primary key. */
export function checkPrimaryKey(table: Table): void {
  if (fitsInKey(table.primaryKey.map((name) => columnOf(table, name)))) return;
  throw new Error(
    `the key (${table.primaryKey.join(', ')}) is too long for MySQL; use strings of at most 768 characters in all`,
  );
}

function plainIndex(table: Table, name: string, index: IndexDescription): MysqlIndex | undefined {
  const names = (index.columns ?? []).filter(
    (it) => ![isJson, isSpatial].some((is) => is(columnOf(table, it))),
  );
  if (names.length === 0) return undefined;
  const columns = names.map((it) => columnOf(table, it));
  const share = (keyBytes - fixedBytes * columns.length) / 4 / columns.filter(isWide).length;
  const prefix = Math.min(255, Math.floor(share));
  const parts = names.map((it) => {
    const column = columnOf(table, it);
    const cut = !fitsInKey(columns) && isWide(column) && (lengthOf(column) ?? keyBytes) > prefix;
    return cut ? `${quoteName(it)}(${prefix})` : quoteName(it);
  });
  return { sql: `index ${quoteName(name)} (${parts.join(', ')})`, hiddenColumns: [] };
}

function uniqueIndex(table: Table, name: string, index: IndexDescription): MysqlIndex {
  const { columns = [], expressions = [], where } = index;
  const hiddenColumns: { name: string; sql: string }[] = [];
  const hiddenColumn = (type: string, expression: string): string => {
    const column = `weppy_${shortHash(`${name} ${expression}`)}`;
    hiddenColumns.push({
      name: column,
      sql: `${quoteName(column)} ${type} as (${expression}) virtual invisible`,
    });
    return quoteName(column);
  };
  const digest = (sql: string): string => hiddenColumn('binary(32)', `unhex(sha2(${sql}, 256))`);
  const extras = [...expressions, ...(where ? [where] : [])].map(
    (): ColumnDescription => ({ type: 'int' }),
  );
  const fits = fitsInKey([...columns.map((it) => columnOf(table, it)), ...extras]);
  const parts = [
    ...columns.map((it) =>
      !fits && isWide(columnOf(table, it)) ? digest(quoteName(it)) : quoteName(it),
    ),
    ...expressions.map(digest),
    // Null outside the condition, and a key with a null in it clashes with nothing.
    ...(where ? [hiddenColumn('tinyint', `case when ${where} then 1 end`)] : []),
  ];
  return { sql: `unique index ${quoteName(name)} (${parts.join(', ')})`, hiddenColumns };
}

/** The indexes of a table as MySQL holds them; one that MySQL could never use is left out. */
export function mysqlIndexes(table: Table): Map<string, MysqlIndex> {
  const indexes = new Map<string, MysqlIndex>();
  for (const [name, index] of Object.entries(table.indexes)) {
    const held = (index.unique ? uniqueIndex : plainIndex)(table, name, index);
    if (held) indexes.set(name, held);
  }
  return indexes;
}
