import type { RawRow } from '../connection/driver.js';
import type { Query } from '../statement/query.js';
import type { Term } from '../statement/term.js';
import { withColumns } from './columns.js';
import { isPlainObject } from './filter.js';
import { parseTerm } from './ordering.js';

/** Chosen columns, and the function that makes a plain object of their values. */
export interface Projection {
  terms: Term[];
  make(raw: RawRow): object;
}

/** The projection that a `columns` option asks for. */
export function parseProjection(query: Query, option: unknown): Projection {
  const chosen = withColumns(query, option);
  const isList = Array.isArray(chosen) && chosen.every((name) => typeof name === 'string');
  const named = isPlainObject(chosen) ? Object.entries(chosen) : [];
  const entries = isList ? chosen.map((name): [string, unknown] => [name, name]) : named;
  if (entries.length === 0 || entries.some(([name]) => name === '__proto__')) {
    throw new TypeError(
      "columns takes field names, as in ['id', 'title'], or a function, as in (p) => ({ total: p.id.count() }).",
    );
  }
  const columns = entries.map(([name, input]) => {
    const term = parseTerm(query, input);
    return { name, term, decode: query.model.store.engine.decoder(term.codec) };
  });
  return {
    terms: columns.map((column) => column.term),
    make(raw): object {
      const row: Record<string, unknown> = {};
      columns.forEach(({ name, term, decode }, index) => {
        const value = raw[index] !== null && decode ? decode(raw[index]) : raw[index];
        if (term.codec.kind === 'password') Object.defineProperty(row, name, { value });
        else row[name] = value;
      });
      return row;
    },
  };
}
