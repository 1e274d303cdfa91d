// An index's expressions and condition are the one part of a description that is text to be parsed.

const token =
  /'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|`[^`]*(?:``[^`]*)*`|\[[^\]]*\]|--[^\n]*|\/\*[\s\S]*?\*\/|\s+|[\w$\u0080-\uffff]+|[\s\S]/g;

/** Cuts SQL into strings, names, comments, spaces and signs, which join back into the same text. */
export function tokenize(sql: string): string[] {
  return sql.match(token) ?? [];
}

/** Quotes a name as standard SQL does. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** The name that a token spells, in any style of quoting. */
export function unquote(text: string): string {
  const mark = text.charAt(0);
  if (mark === '[') return text.slice(1, -1);
  return /["'`]/.test(mark) ? text.slice(1, -1).replaceAll(mark + mark, mark) : text;
}

function spells(tokens: readonly string[], at: number, column: string): boolean {
  const text = tokens[at] ?? '';
  return !text.startsWith("'") && tokens[at + 1] !== '(' && unquote(text) === column;
}

/** Whether an SQL expression mentions a column. */
export function mentions(sql: string, column: string): boolean {
  return tokenize(sql).some((_, at, tokens) => spells(tokens, at, column));
}

/** An SQL expression after one of its columns is renamed. */
export function renameIn(sql: string, from: string, to: string): string {
  return tokenize(sql)
    .map((text, at, tokens) => (spells(tokens, at, from) ? quoteName(to) : text))
    .join('');
}
