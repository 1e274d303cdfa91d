import type { CatalogueTable } from './catalogue.js';
import { tokenize, unquote } from './index-expressions.js';

const backslashed = /`(?:[^`]|``)*`|(?:_\w+)?'((?:[^'\\]|\\.|'')*)'/gs;
const escapes: Record<string, string> = { 0: '\0', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

/** Rewrites the strings of SQL that quotes names with backticks, and so escapes with backslashes. */
function withStandardStrings(sql: string): string {
  if (!/^[^']*`/.test(sql)) return sql;
  return sql.replace(backslashed, (all, body?: string) => {
    const text = body?.replace(/\\(.)/gs, (_, it) => (it === "'" ? "''" : (escapes[it] ?? it)));
    return text === undefined ? all : `'${text}'`;
  });
}

// In a condition's shape the column is C and a string is S, and there are no brackets or casts.
const cast = /: : (?:character varying|varchar|text|bpchar) (?:< > )?/g;
const test = 'C (?:in S (?:, S )*|= S |= any array < S (?:, S )*> |is null )';
const onlyLabels = new RegExp(`^${test}(?:or ${test})*$`);

/** The labels to which a check holds a column, if that is all it does, as in `"state" in ('a', 'b')`. */
export function labelsOfCheck(sql: string, column: string): string[] | undefined {
  const labels: string[] = [];
  const isArray = /\barray\[/i.test(sql);
  // To the tokenizer, square brackets quote a name.
  const text = withStandardStrings(sql).replace(/'[^']*'|"[^"]*"|[[\]]/g, (it) =>
    isArray && it.length === 1 ? (it === '[' ? '<' : '>') : it,
  );
  const tokens = tokenize(text).filter((token) => !/^[\s()]/.test(token));
  const shape = tokens.map((token, at) => {
    if (token.startsWith("'")) return labels.push(unquote(token)) && 'S';
    const isColumn = unquote(token).toLowerCase() === column.toLowerCase();
    return isColumn && tokens[at - 1] !== ':' ? 'C' : token.toLowerCase();
  });
  const matches = onlyLabels.test(`${shape.join(' ')} `.replace(cast, ''));
  return matches && labels.length > 0 ? labels : undefined;
}

/** A check that holds a column to some labels. */
export interface LabelCheck {
  readonly name: string | undefined;
  readonly labels: readonly string[];
  /** Set when it belongs to the column's domain, and not to its table. */
  readonly onDomain?: boolean;
}

/** The checks of a table that hold one of its columns to labels. */
export function labelChecksOn(table: CatalogueTable, column: string): LabelCheck[] {
  return table.checks.flatMap(({ name, sql, domainOf }) => {
    const labels =
      (domainOf ?? column) === column && labelsOfCheck(sql, domainOf ? 'value' : column);
    return labels ? [{ name, labels, onDomain: domainOf !== undefined }] : [];
  });
}
