import { sql } from 'kysely';
import type { BuiltInDialect, Sql } from '../dialect.js';
import { sqlFunction, wordAsBool } from '../standard-operators.js';
import { mysqlSchema } from './schema.js';

// Tables that were made elsewhere usually have a collation that ignores case and accents.
const exactly = (text: Sql): Sql => sql`(convert(${text} using utf8mb4) collate utf8mb4_bin)`;

const jsonText = (json: Sql): Sql => exactly(sql`json_extract(${json}, '$')`);

/** The syntax and stored forms of MySQL and MariaDB. */
export const mysqlDialect: BuiltInDialect = {
  schema: mysqlSchema,
  returning: false,
  keyStep: sql`select @@auto_increment_increment`,
  nullsSortFirst: true,
  respell: { bool: wordAsBool },
  stored: {
    // These travel as text, which MySQL would compute with as floating point.
    bigint: { bind: (parameter) => sql`cast(${parameter} as signed)` },
    decimal: { bind: (parameter) => sql`cast(${parameter} as decimal(65, 30))` },
  },
  operators: {
    isolate: (subquery) => sql`(select * from ${subquery} as isolated)`,
    like: (text, pattern) => sql`(${text} like ${exactly(pattern)})`,
    regexp: (text, pattern) => sql`(${exactly(text)} regexp ${exactly(pattern)})`,
    listContains: sqlFunction('json_contains'),
    jsonEq: (a, b) => sql`(${jsonText(a)} = ${jsonText(b)})`,
    div: (a, b) => sql`(${a} * 1e0 / nullif(${b}, 0))`,
    round: (value, digits) => sql`round(cast(${value} as decimal(65, 30)), ${digits})`,
    concat: sqlFunction('concat'),
    avg: (value) => sql`avg(${value} * 1e0)`,
    random: sqlFunction('rand'),
  },
};
