import { tokenize, unquote } from '../../../schema/index-expressions.js';
import { createTableSql } from '../../sql/schema/ddl.js';

/** A constraint; `kind` is its first keyword after any name, in lower case. */
export interface Clause {
  readonly kind: string;
  readonly sql: string;
  /** The lower-cased names in its first brackets. */
  readonly columns?: readonly string[];
}

/** A column as its table's `create table` statement declares it. */
export interface DeclaredColumn {
  readonly name: string;
  readonly spelling: string;
  type: string;
  clauses: Clause[];
}

/** A `create table` statement in parts, so that one can change and the rest stay as written. */
export interface DeclaredTable {
  columns: DeclaredColumn[];
  constraints: Clause[];
  readonly options: string;
}

const columnKeywords = new Set(
  'constraint primary not null unique check default collate references generated as'.split(' '),
);
const tableKeywords = new Set('constraint primary unique check foreign'.split(' '));

/** Cuts SQL into words, where a bracketed group is one word and a word keeps a space before it. */
function words(sql: string): string[] {
  const found: string[] = [];
  let depth = 0;
  let gap = '';
  for (const token of tokenize(sql)) {
    if (/^(\s|--|\/\*)/.test(token)) {
      gap = ' ';
      continue;
    }
    found.push((depth > 0 ? found.pop() : '') + gap + token);
    gap = '';
    if (token === '(') depth++;
    if (token === ')') depth--;
  }
  return found;
}

const keyword = (word = ''): string => word.trim().toLowerCase();
const isGroup = (word: string): boolean => word.trimStart().startsWith('(');
const joined = (parts: readonly string[]): string => parts.join('').trim();

function splitBefore(parts: readonly string[], starts: (at: number) => boolean): string[][] {
  const groups: string[][] = [[]];
  parts.forEach((word, at) => {
    if (starts(at)) groups.push([]);
    groups.at(-1)?.push(word);
  });
  return groups;
}

function itemsOf(group: string): string[][] {
  const parts = words(group.trim().slice(1, -1));
  return splitBefore(parts, (at) => keyword(parts[at]) === ',').map((item, at) =>
    item.slice(at > 0 ? 1 : 0),
  );
}

function clause(parts: readonly string[]): Clause {
  const kind = keyword(parts[keyword(parts[0]) === 'constraint' ? 2 : 0]);
  const group = parts.find(isGroup);
  const columns = group
    ? itemsOf(group).map(([name = '']) => unquote(name.trim()).toLowerCase())
    : [];
  return { kind, sql: joined(parts), columns };
}

function clausesOf(parts: readonly string[], keywords: ReadonlySet<string>): string[][] {
  return splitBefore(parts, (at) => {
    const [word, previous] = [keyword(parts[at]), keyword(parts[at - 1])];
    const continues =
      ['not', 'set', 'default', 'always'].includes(previous) &&
      !(previous === 'default' && keyword(parts[at - 2]) === 'set');
    const named = keyword(parts[at - 2]) === 'constraint';
    return keywords.has(word) && !continues && !named && keyword(parts[at + 1]) !== 'deferrable';
  });
}

/** Parses one column's definition. */
export function parseColumn(sql: string): DeclaredColumn {
  const [spelling = '', ...rest] = words(sql.trim());
  const [type = [], ...clauses] = clausesOf(rest, columnKeywords);
  return { name: unquote(spelling), spelling, type: joined(type), clauses: clauses.map(clause) };
}

/** Parses the statement that SQLite keeps for a table. */
export function parseTable(sql: string): DeclaredTable {
  const parts = words(sql);
  const body = parts.findIndex(isGroup);
  if (keyword(parts[1]) !== 'table' || body < 0)
    throw new Error('only an ordinary table can be altered');
  const items = itemsOf(parts[body] ?? '');
  const isConstraint = (item: readonly string[]): boolean => tableKeywords.has(keyword(item[0]));
  return {
    columns: items.filter((item) => !isConstraint(item)).map((item) => parseColumn(joined(item))),
    constraints: items
      .filter(isConstraint)
      .flatMap((item) => clausesOf(item, tableKeywords).slice(1).map(clause)),
    options: joined(parts.slice(body + 1)),
  };
}

/** Writes a parsed table back as a statement. */
export function printTable(name: string, table: DeclaredTable): string {
  const columns = table.columns.map(({ spelling, type, clauses }) =>
    [spelling, type, ...clauses.map((it) => it.sql)].filter(Boolean).join(' '),
  );
  return createTableSql(
    name,
    [...columns, ...table.constraints.map((it) => it.sql)],
    table.options,
  );
}
