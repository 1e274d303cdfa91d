// Where a column ignores case or accents, 'it' is a valid reference to the row 'IT'.

const spellings = new WeakMap<object, Set<unknown>>();

/** Text as the loosest collations see it: without case, accents or trailing spaces. */
export const looseText = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase().trimEnd();

/** Notes that the database finds a row by a text that is not exactly the row's own. */
export function noteLooseMatch(row: object, text: string): void {
  spellings.set(row, (spellings.get(row) ?? new Set()).add(text));
}

/** Whether a value is a row that the database has found by this other spelling. */
export function isLooseMatch(row: unknown, text: unknown): boolean {
  return spellings.get(row as object)?.has(text) === true;
}
