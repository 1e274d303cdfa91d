import { sql } from 'kysely';
import { longestName } from '../../schema/names.js';
import type { SqlDialect } from './dialect.js';

const savepointVerbs = { create: '', release: 'release ', rollback: 'rollback to ' };

/** What a dialect starts from, besides its operators and stored forms. */
export const standardDialect: SqlDialect = {
  returning: true,
  maxInsertRows: 500,
  maxParameters: 2000,
  maxNameBytes: longestName,
  savepoint: (action, name) => `${savepointVerbs[action]}savepoint ${name}`,
  convertSpelling: {},
  lock: () => sql`for update`,
  page(select, limit = Number.MAX_SAFE_INTEGER, offset) {
    // A bound limit would make SQLite prepare the statement again at every run.
    const limited = select.limit(sql.lit(limit));
    return offset ? limited.offset(offset as never) : limited;
  },
  returnKey: (insert, column) => insert.returning(sql.id(column) as never),
  constant: (truth) => (truth ? sql`(1 = 1)` : sql`(1 = 0)`),
  isTrue: (value) => value,
  inValues: (subject, values) => sql`(${subject} in (${sql.join(values)}))`,
  subquery: (select) => select,
  groupKey: (value) => value,
  groupValue: (value) => sql`min(${value})`,
  jsonOrder: (json) => json,
};
