import { type RawBuilder, sql } from 'kysely';
import type { ModelField } from '../../meta/fields/model-field.js';
import { fieldOf, type Term, type TermOf, termsIn } from '../../statement/term.js';
import type { Sql } from '../sql/dialect.js';
import { tableId } from '../sql/table-names.js';

const hasSubquery = (term: Term): boolean => termsIn(term).some(({ kind }) => kind === 'inSelect');

/**
 * MySQL lets a value see the assignments before it, and takes no subquery on a table that is being
 * changed. In those cases the keys and values are first selected from the locked rows. The limit
 * keeps the server from merging the two steps.
 */
export function changeInTwoSteps(
  { kind, detail: { model, fields }, operands }: TermOf<'update' | 'delete'>,
  values: readonly Sql[],
  where: Sql | undefined,
): RawBuilder<unknown> | undefined {
  const early = fields.map((field, at) => {
    const value = operands[at] as Term;
    const read = termsIn(value).map((term) => fieldOf(term));
    return hasSubquery(value) || fields.some((other) => other !== field && read.includes(other));
  });
  if (!early.includes(true) && !operands.some(hasSubquery)) return undefined;
  const table = tableId(model);
  const own = ({ column }: ModelField): Sql => sql.id(model.tableName, column);
  const columns = [...model.key.map(own), ...values.filter((_, at) => early[at])];
  const named = columns.map((value, at) => sql`${value} as ${sql.id(`c${at}`)}`);
  const select = sql`select ${sql.join(named)} from ${table} where ${where ?? sql`true`}`;
  let taken = 0;
  const next = (): Sql => sql.id('_found', `c${taken++}`);
  const on = model.key.map((field) => sql`${own(field)} = ${next()}`);
  const tables = sql`${table} join (${select} limit ${sql.lit(Number.MAX_SAFE_INTEGER)} for update) as _found on ${sql.join(on, sql` and `)}`;
  if (kind === 'delete') return sql`delete ${table} from ${tables}`;
  const set = fields.map((field, at) => sql`${own(field)} = ${early[at] ? next() : values[at]}`);
  return sql`update ${tables} set ${sql.join(set)}`;
}
