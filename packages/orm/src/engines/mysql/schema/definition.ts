import { sameType } from '../../../schema/conversions.js';
import { type ColumnDescription, isJson, ownType } from '../../../schema/description.js';
import { tokenize, unquote } from '../../../schema/index-expressions.js';
import { clauses } from '../../sql/schema/ddl.js';
import { isDescribedDefault, writesDefault } from '../../sql/schema/live-default.js';
import { columnType, defaultSql, isLarge } from './columns.js';

/** A column as the server declares it, in MySQL's quoting and in the order that it must be written. */
export interface DeclaredColumn {
  readonly type: string;
  readonly unsigned: string;
  readonly collation: string;
  readonly generated: string;
  readonly optional: boolean;
  readonly autoIncrement: boolean;
  readonly default: string | undefined;
  /** `on update`, comment, invisibility, SRID and whatever else there is. */
  readonly rest: string;
  /** MariaDB's check on the column. */
  readonly check: string;
}

const quoted = /'(?:[^'\\]|\\.|'')*'|`(?:[^`]|``)*`|"(?:[^"]|"")*"/gs;
const blank = (text: string): string => '_'.repeat(text.length);

/** Turns SQL with standard strings and double-quoted names into MySQL's. */
export function translate(sql: string): string {
  return tokenize(sql)
    .map((token) => {
      if (token.startsWith("'")) return token.replaceAll('\\', '\\\\');
      return token.startsWith('"') ? `\`${unquote(token).replaceAll('`', '``')}\`` : token;
    })
    .join('');
}

function parseColumn(definition: string, tableCollation: string): DeclaredColumn {
  let sql = definition;
  // Keywords are looked for in a copy whose quotes and brackets are blanked out.
  let mask = sql.replace(quoted, blank);
  while (/\([^()]*\)/.test(mask)) mask = mask.replace(/\([^()]*\)/g, blank);
  const cut = (pattern: RegExp): string => {
    const match = pattern.exec(mask);
    if (!match) return '';
    const [start, end] = [match.index, match.index + match[0].length];
    const piece = sql.slice(start, end);
    sql = sql.slice(0, start) + sql.slice(end);
    mask = mask.slice(0, start) + mask.slice(end);
    return piece.trim();
  };
  const unsigned = cut(/ unsigned(?! zerofill)/);
  const type = cut(/^\S+( unsigned zerofill)?( \/\*M?!\d+ COMPRESSED\*\/)?/);
  const collation = cut(/( CHARACTER SET \w+)?( COLLATE \w+)| CHARACTER SET \w+/);
  const check = cut(/ CHECK _+/);
  const value = cut(/ DEFAULT \S+/).slice('DEFAULT '.length);
  // MariaDB's json is a longtext with a check.
  const json = type === 'longtext' && /^CHECK \(json_valid\(`(?:[^`]|``)*`\)\)$/.test(check);
  return {
    type: json
      ? 'json'
      : type.replace(/^(int|bigint)\(\d+\)$/, '$1').replace(/^(decimal\(\d+,)/, '$1 '),
    unsigned,
    collation: json || collation === `COLLATE ${tableCollation}` ? '' : collation,
    generated: cut(/ GENERATED ALWAYS AS _+ \w+/),
    optional: cut(/( NOT)? NULL\b/) !== 'NOT NULL',
    autoIncrement: cut(/ AUTO_INCREMENT\b/) !== '',
    default: value === '' || value === 'NULL' ? undefined : value,
    rest: sql.trim(),
    check: json ? '' : check,
  };
}

/** Finds a column in the answer to `show create table`. */
export function findColumn(createTable: string, name: string): DeclaredColumn | undefined {
  const mask = createTable.replace(quoted, blank);
  const collation = /^\).* COLLATE=(\w+)/m.exec(mask)?.[1] ?? '';
  for (const { index, 1: spelling = '', 2: rest = '' } of mask.matchAll(/^ {2}(\S+) (.*?),?$/gm)) {
    const start = index + 2 + spelling.length;
    if (unquote(createTable.slice(index + 2, start)).toLowerCase() === name.toLowerCase())
      return parseColumn(createTable.slice(start + 1, start + 1 + rest.length), collation);
  }
  return undefined;
}

function defaultOf(column: ColumnDescription): string | undefined {
  const sql = defaultSql(column);
  return sql && translate(sql);
}

/** The column that weppy makes of a description. */
export function declare(column: ColumnDescription): DeclaredColumn {
  const { optional = false, autoIncrement = false } = column;
  const none = { unsigned: '', collation: '', generated: '', rest: '', check: '' };
  return {
    ...none,
    type: translate(columnType(column)),
    optional,
    autoIncrement,
    default: defaultOf(column),
  };
}

const holdsText = (type: string): boolean =>
  /^(\w*char|\w*text|enum|set)\b/i.test(type) && !/\b(collate|character set|charset) /i.test(type);

/** A live column with only what differs between two descriptions changed. */
export function redeclare(
  live: DeclaredColumn,
  from: ColumnDescription,
  to: ColumnDescription,
): DeclaredColumn {
  const [old, next] = [declare(from), declare(to)];
  const retyped = !sameType(from, to) && old.type !== next.type;
  const isExact = [from, to].some((it) => ownType(it, 'mysql'));
  const bracketed = retyped && isLarge(to) && live.default && !live.default.startsWith('(');
  const kept = bracketed ? `(${live.default})` : live.default;
  const ours =
    writesDefault(from, to, live.default, old.default) || isDescribedDefault(live.default, from);
  return {
    ...live,
    ...(retyped && {
      type: next.type,
      unsigned: !isExact && /^(int|bigint|decimal|double)/.test(next.type) ? live.unsigned : '',
      collation: holdsText(next.type) && !isJson(from) ? live.collation : '',
    }),
    ...(old.optional !== next.optional && { optional: next.optional }),
    ...(old.autoIncrement !== next.autoIncrement && { autoIncrement: next.autoIncrement }),
    default: ours ? next.default : kept,
  };
}

/** A column's definition, without its name. */
export function printColumn(column: DeclaredColumn): string {
  const { type, unsigned, collation, generated, optional, autoIncrement, rest, check } = column;
  return clauses(
    type,
    unsigned,
    collation,
    generated,
    optional ? !generated && 'null' : 'not null',
    autoIncrement && 'auto_increment',
    column.default !== undefined && `default ${column.default}`,
    rest,
    check,
  );
}
