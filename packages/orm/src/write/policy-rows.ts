import { isDeepStrictEqual } from 'node:util';
import type { RawRow } from '../connection/driver.js';
import { ForbiddenError } from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicSet } from '../meta/models/types.js';
import type { Values } from '../meta/records/given-values.js';
import { keyCondition, type StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { countRows, hasRows } from '../read/totals.js';
import { decideTerm } from '../statement/pending.js';
import { narrow, type Query, queryOf, tableQuery } from '../statement/query.js';
import { selectTerm, withoutJoins } from '../statement/select.js';
import { always, and, fieldOf, not, replaceTerms, type Term, termsIn } from '../statement/term.js';
import { byKeys, keyAfter } from './keys.js';
import type { Write } from './write.js';

type Change = 'update' | 'delete';

/** The rows of a set that its user may change, as a plain set, which is what callbacks get. */
export async function changeableRows(
  set: object,
  actor: Actor,
  action: Change,
): Promise<DynamicSet> {
  const { model, where } = withoutJoins(queryOf(set));
  const condition = and(where, await actor.rows(model, action)) as Term;
  return model.model.where((await decideTerm(condition, { actor })) as never);
}

/** Throws if a record's row exists and the user may not change it. */
export async function requireChangeable(
  actor: Actor,
  model: ModelDefinition,
  record: StoredRecord,
  action: Change,
  lock = false,
): Promise<void> {
  const rule = await actor.rows(model, action);
  if (rule === always) return;
  const row = tableQuery(model, keyCondition(model, record));
  // The lock comes first, so that the rule sees what a writer before us has committed.
  if (lock)
    await model.store.engine.write(
      selectTerm(row, { columns: model.table.keyTerms, lock: action }),
    );
  if (!(await hasRows(narrow(row, rule))) && (await hasRows(row)))
    throw new ForbiddenError(action, model.name);
}

/** Runs `work`, for a user only once the record's row is locked and known to be theirs to change. */
export function withChangeable<T>(
  { actor, model, store }: Write,
  record: StoredRecord,
  action: Change,
  work: () => Promise<T>,
): Promise<T> {
  if (!actor) return work();
  return store.connection.transaction(async () => {
    await requireChangeable(actor, model, record, action, true);
    return work();
  });
}

const readsModel = (term: Term, model: ModelDefinition): boolean =>
  termsIn(term, true).some(
    (one) =>
      one.kind === 'select' &&
      [one.detail.query, ...one.detail.query.joins].some((table) => table.model === model),
  );

/**
 * A rule whose subqueries do not see these rows. Otherwise a row could vouch for itself, as would a
 * membership that makes its writer an admin of the organisation that it is written into.
 */
function blindTo(rule: Term, model: ModelDefinition, rows: Term): Term {
  const others = selectTerm(tableQuery(model, not(rows)));
  const blind = (select: Term): Term => {
    if (select.kind !== 'select') return select;
    const { query, clauses } = select.detail;
    const where = and(
      query.where && blindTo(query.where, model, rows),
      query.model === model ? not(rows) : null,
    );
    const joins = query.joins.map((join) => ({
      ...join,
      source: join.source ? blind(join.source) : join.model === model ? others : null,
    }));
    return selectTerm({ ...query, where, joins }, clauses);
  };
  return replaceTerms(rule, (piece) => (piece.kind === 'select' ? blind(piece) : undefined), true);
}

async function requireAllMeet(
  write: Write,
  keys: unknown[][],
  rule: Term,
  action: 'create' | 'update',
): Promise<void> {
  const meeting = await countRows(tableQuery(write.model, and(byKeys(write, keys), rule)));
  if (meeting < keys.length) throw new ForbiddenError(action, write.model.name);
}

/** Throws unless rows that were just inserted meet the `create` rule. */
export async function checkCreated(
  write: Write,
  actor: Actor,
  rows: readonly RawRow[],
): Promise<void> {
  const rule = await actor.rows(write.model, 'create');
  if (rule === always) return;
  const keys = rows.map((row) => keyAfter(write, row, {}));
  await requireAllMeet(write, keys, blindTo(rule, write.model, byKeys(write, keys)), 'create');
}

/** Has `update` change the rows of a query, and throws unless all of them still meet the `update` rule. */
export async function updateWithinRule(
  write: Write,
  actor: Actor,
  query: Query,
  values: Values,
  update: (locked: Query) => Promise<number>,
): Promise<number> {
  const { model, store } = write;
  const rule = await actor.rows(model, 'update');
  if (rule === always) return update(query);
  const lock = async (where: Term | null): Promise<RawRow[]> =>
    (await store.engine.write(selectTerm(tableQuery(model, where), { lock: 'update' }))).rows;
  const before = await lock(query.where);
  if (before.length === 0) return 0;
  const count = await update(
    tableQuery(
      model,
      byKeys(
        write,
        before.map((row) => keyAfter(write, row, {})),
      ),
    ),
  );
  const keys = before.map((row) => keyAfter(write, row, values));
  await requireAllMeet(write, keys, rule, 'update');
  // A row that has moved, such as to another organisation, must be allowed there by other rows.
  const links = termsIn(rule)
    .filter((term) => term.kind === 'inSelect' && readsModel(term, model))
    .flatMap((term) =>
      termsIn(term, true).filter((one) => one.kind === 'outer' || term.operands.includes(one)),
    )
    .flatMap((term) => termsIn(term).flatMap((one) => fieldOf(one) ?? []))
    .filter((field) => field.name in values || field.computed);
  if (links.length === 0) return count;
  const place = (key: unknown[]): string =>
    JSON.stringify(model.key.map((field, at) => field.toJson(key[at])));
  const after = new Map(
    (await lock(byKeys(write, keys))).map((row) => [place(keyAfter(write, row, {})), row]),
  );
  const moved = keys.filter((key, at) => {
    const differs = ({ position }: ModelField): boolean =>
      !isDeepStrictEqual(before[at]?.[position], after.get(place(key))?.[position]);
    return links.some(differs);
  });
  await requireAllMeet(write, moved, blindTo(rule, model, byKeys(write, moved)), 'update');
  return count;
}
