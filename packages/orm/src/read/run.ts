import type { Awaitable, RawRow, WriteResult } from '../connection/driver.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { restrict } from '../meta/records/restriction.js';
import { decideTerm } from '../statement/pending.js';
import type { Term } from '../statement/term.js';
import type { Actor } from './actor.js';

/** Runs a select, once the policies that it waits for have answered. */
export function runSelect(
  { store }: ModelDefinition,
  select: Term,
  actor?: Actor,
): Awaitable<RawRow[]> {
  if (!select.isPending) return store.engine.read(select);
  return decideTerm(select, { actor }).then((decided) => store.engine.read(decided));
}

/** Does the same for an update, a delete or a select that locks. */
export function runWrite(
  { store }: ModelDefinition,
  statement: Term,
  actor?: Actor,
  contain?: boolean,
): Awaitable<WriteResult> {
  if (!statement.isPending) return store.engine.write(statement, contain);
  return decideTerm(statement, { actor }).then((decided) => store.engine.write(decided, contain));
}

/** The function that makes records which act for an actor, without the fields hidden from them. */
export async function hydratorFor(
  model: ModelDefinition,
  actor: Actor | undefined,
): Promise<(raw: RawRow) => DynamicRecord> {
  const { hydrate } = model.table;
  if (!actor) return hydrate;
  const restriction = { actor: actor.lasting, hidden: await actor.denied('read', model) };
  return (raw) => restrict(hydrate(raw), model, restriction);
}
