// A column that refers to a key which another tool made takes the real type of that key.
import type { CatalogueColumn, CatalogueType } from '../../../schema/catalogue.js';
import { type ColumnDescription, ownType } from '../../../schema/description.js';
import { columnIn } from '../../../schema/live-names.js';
import type { ReferredColumn, SchemaEditor } from '../../../schema/schema-dialect.js';
import { quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { columnType } from './columns.js';

/** The key in the database, unless it is just what weppy makes of its description. */
async function adoptedKey(
  editor: SchemaEditor,
  { table, column, described }: ReferredColumn,
): Promise<CatalogueColumn | undefined> {
  const live = await editor.liveColumns?.(table);
  const key = live && columnIn(live, column);
  if (!key || !described || key.collation) return key;
  return (await editor.liveType?.(table, column)) === columnType(described) ? undefined : key;
}

/** A key's type without its domain, whose default and `not null` are no business of a reference. */
function typeSql({ sql, domain, base, length, precision, scale }: CatalogueType): string {
  if (!domain) return sql;
  const sizes = length ?? (precision && `${precision}, ${scale}`);
  return sizes ? `${base}(${sizes})` : base;
}

function fullType({ type, collation }: CatalogueColumn): string {
  return typeSql(type) + (collation ? ` collate ${quoteName(collation)}` : '');
}

/** A new column as it must be to refer to a key. */
export async function referringColumn(
  editor: SchemaEditor,
  column: ColumnDescription,
  referred: ReferredColumn,
): Promise<ColumnDescription> {
  const key = ownType(column, 'postgres') ? undefined : await adoptedKey(editor, referred);
  return key ? { ...column, columnType: { postgres: fullType(key) } } : column;
}

const family = ({ kind, foreign, base }: CatalogueType): string =>
  foreign ? base : kind.replace(/^bigint$/, 'int').replace(/^string$/, 'text');

/** The statements that give a column the type of a key, if it is new or could not refer to it otherwise. */
export async function followKey(
  editor: SchemaEditor,
  table: string,
  name: string,
  referred: ReferredColumn,
  isNew: boolean,
): Promise<string[]> {
  const key = await adoptedKey(editor, referred);
  const live = key && (await editor.liveColumns?.(table));
  const column = live && columnIn(live, name);
  if (!column || fullType(column) === fullType(key)) return [];
  const isAlike = family(column.type) === family(key.type);
  const mustChange = !isAlike && (key.type.foreign || ['uuid', 'enum'].includes(key.type.kind));
  if (!isNew && !mustChange) return [];
  const alter = `alter table ${quoteTable(table)} alter column ${quoteName(name)}`;
  const retype = `${alter} type ${fullType(key)}`;
  if (isAlike) return [retype];
  const cast = `${retype} using ${quoteName(name)}::text::${typeSql(key.type)}`;
  if (column.constant === undefined) return [cast];
  return [`${alter} drop default`, cast, `${alter} set default ${quoteText(column.constant)}`];
}
