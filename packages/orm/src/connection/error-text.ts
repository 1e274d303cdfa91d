import type { Bindings } from './driver.js';

const hidden = '[value]';
const longestMessage = 2000;

function boundTexts(parameters: Bindings): string[] {
  return parameters
    .flat()
    .filter((value) => value !== null && typeof value !== 'boolean')
    .map((value) => (value instanceof Uint8Array ? Buffer.from(value).toString() : String(value)))
    .filter((text) => text !== '');
}

/** Takes the bound values out of an engine's message that names only tables, columns and SQL. */
export function withoutValues(message: string, parameters: Bindings): string {
  const texts = boundTexts(parameters).filter((text) => message.includes(text));
  let clean = message;
  for (const text of texts.sort((a, b) => b.length - a.length)) {
    if (text.length > 7) {
      clean = clean.replaceAll(text, hidden);
    } else {
      // A short value counts only as a whole word, or it would eat into the words around it.
      const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      clean = clean.replace(new RegExp(`(?<![\\w$[])${literal}(?!\\w)`, 'g'), hidden);
    }
  }
  return clean.slice(0, longestMessage);
}

/**
 * The same for a message that may quote data. Engines shorten and re-spell what they quote, so
 * all from the first quotation mark to the last goes, except a closing mention of the column.
 */
export function withoutQuotedData(message: string, parameters: Bindings): string {
  const column = /(?: for)? column (?:'\w+'|(?:`\w+`\.?)+) at row \d+$/.exec(message.slice(-300));
  const body = column ? message.slice(0, -column[0].length) : message;
  const clean = withoutValues(body.replace(/["'](?:.*["']|.*)/s, hidden), parameters);
  return clean + (column?.[0] ?? '');
}

/** The message for a missing table or column, with the usual cure unless the schema was being changed. */
export function withSchemaAdvice(message: string, sql: string): string {
  if (!/^(?:select|insert|update|delete) /.test(sql)) return message;
  return `${message}. If the models are ahead of the database, run the migrations; db.createTables() only makes missing tables`;
}

/** The table that an insert or an update writes to. */
export function writtenTable(sql: string | undefined): string | undefined {
  const target =
    /^\s*(?:insert(?: or \w+| ignore)? into|replace into|update)\s+(?:[\w"`]+\.)?(?:"([^"]+)"|`([^`]+)`|(\w+))/i;
  const match = target.exec(sql ?? '');
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** The parts of a driver's error that the translators read. */
export interface DriverFailure {
  readonly message: string;
  readonly code?: string;
  readonly errno?: number;
  readonly sqlState?: string;
  readonly fatal?: boolean;
  readonly severity?: string;
  readonly routine?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly detail?: string;
}

/** Whatever a driver threw, in the shape of its errors. */
export function asFailure(thrown: unknown): DriverFailure {
  return thrown instanceof Error ? thrown : { message: String(thrown) };
}
