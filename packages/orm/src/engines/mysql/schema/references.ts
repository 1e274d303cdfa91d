// MySQL lets a column refer to a key only if they agree in size, sign and collation.
import { type ColumnDescription, ownType } from '../../../schema/description.js';
import { unquote } from '../../../schema/index-expressions.js';
import { sameNames } from '../../../schema/live-names.js';
import type { ReferredColumn, SchemaSession } from '../../../schema/schema-dialect.js';
import { clauses, quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { columnType } from './columns.js';
import { printColumn, translate } from './definition.js';
import { readColumn } from './live-column.js';
import { isTable } from './table-names.js';

/** A column's type with its sign, and its collation even where that is its table's. */
interface RealType {
  readonly type: string;
  readonly collation: string | undefined;
}

async function realType(
  session: SchemaSession,
  table: string,
  column: string,
): Promise<RealType | undefined> {
  const [row] = await session.query<{ type: string; collated: string | null }>(
    translate(`select cast(column_type as char) as type, collation_name as collated
      from information_schema.columns where ${isTable(table)} and column_name = ${quoteText(column)}`),
  );
  const type = row?.type
    .replace(/^(\w*int)\((?!1\))\d+\)(?!.*zerofill)/, '$1')
    .replace(/^(decimal\(\d+,)/, '$1 ');
  return type === undefined ? undefined : { type, collation: row?.collated ?? undefined };
}

const collate = (name: string | undefined): string => (name ? `collate ${name}` : '');

/** A new table's column as it must be to refer to a key; `usual` is the collation of that table. */
export async function referringColumn(
  session: SchemaSession,
  column: ColumnDescription,
  { table, column: name, described }: ReferredColumn,
  usual: string,
): Promise<ColumnDescription> {
  const key = await realType(session, table, name);
  const given = ownType(column, 'mysql');
  if (!key || / collate /i.test(given ?? '')) return column;
  const collation = key.collation === usual ? undefined : key.collation;
  if (!collation && described && key.type === columnType(described)) return column;
  const type = given && key.collation ? given : key.type;
  return { ...column, columnType: { mysql: clauses(type, collate(collation)) } };
}

/** The statement that gives a column the type of a key, if it is new or could not refer to it otherwise. */
export async function followKey(
  session: SchemaSession,
  table: string,
  name: string,
  referred: ReferredColumn,
  isNew: boolean,
): Promise<string[]> {
  const key = await realType(session, referred.table, referred.column);
  const own = await realType(session, table, name);
  if (!key || !own) return [];
  const sameCollation = own.collation === key.collation;
  const isUsual = referred.described && key.type === columnType(referred.described);
  if (sameCollation && (own.type === key.type || isUsual)) return [];
  const areStrings = [own, key].every(({ type }) => /^(var)?(char|binary)/.test(type));
  const type = areStrings && !isNew ? own.type : key.type;
  const live = await readColumn(session, table, name);
  if (!live || (sameCollation && type === own.type)) return [];
  const column = printColumn({ ...live, type, unsigned: '', collation: collate(key.collation) });
  return [
    `${translate(`alter table ${quoteTable(table)} modify column ${quoteName(name)}`)} ${column}`,
  ];
}

/** A foreign key as the server declares it. */
interface DeclaredKey {
  readonly sql: string;
  readonly name: string;
  readonly columns: readonly string[];
  readonly table: string;
  readonly schema: string | undefined;
}

const name = '`(?:[^`]|``)*`';
const foreignKey = new RegExp(
  `^ {2}(CONSTRAINT (${name}) FOREIGN KEY \\(((?:${name}|, ?)+)\\) REFERENCES (${name}(?:\\.${name})?).*?),?$`,
  'gm',
);

/** The foreign keys in the answer to `show create table`. */
export function foreignKeysIn(createTable: string): DeclaredKey[] {
  const namesIn = (list = ''): string[] => (list.match(new RegExp(name, 'g')) ?? []).map(unquote);
  return [...createTable.matchAll(foreignKey)].map(([, sql = '', own, columns, target]) => {
    const [table = '', schema] = namesIn(target).reverse();
    return { sql, name: namesIn(own)[0] ?? '', columns: namesIn(columns), table, schema };
  });
}

/** The foreign key on some columns, in the answer to `show create table`. */
export function foreignKeyIn(createTable: string, columns: readonly string[]): string | undefined {
  return foreignKeysIn(createTable).find((key) => sameNames(key.columns, columns))?.sql;
}
