import type { Awaitable, RawRow, WriteResult } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { restrict } from '../meta/records/restriction.js';
import { decideTerm } from '../statement/pending.js';
import type { Term } from '../statement/term.js';
import type { Actor } from './actor.js';

type Hydrator = (raw: RawRow) => DynamicRecord;

/** Runs a select, once the policies that it waits for have answered. */
export function runSelect(
  { store }: ModelDefinition,
  select: Term,
  actor?: Actor,
): Awaitable<RawRow[]> {
  const decided = select.isPending ? decideTerm(select, { actor }) : select;
  if (decided instanceof Promise) return decided.then((term) => store.engine.read(term));
  return store.engine.read(decided);
}

/** Does the same for an update, a delete or a select that locks. */
export function runWrite(
  { store }: ModelDefinition,
  statement: Term,
  actor?: Actor,
  contain?: boolean,
): Awaitable<WriteResult> {
  const decided = statement.isPending ? decideTerm(statement, { actor }) : statement;
  if (decided instanceof Promise) return decided.then((term) => store.engine.write(term, contain));
  return store.engine.write(decided, contain);
}

/** The function that makes records which act for an actor, without the fields hidden from them. */
export function hydratorFor(model: ModelDefinition, actor: Actor | undefined): Awaitable<Hydrator> {
  const { hydrate } = model.table;
  if (!actor) return hydrate;
  const hiding = (hidden: readonly ModelField[]): Hydrator => {
    const restriction = { actor: actor.lasting, hidden };
    return (raw) => restrict(hydrate(raw), model, restriction);
  };
  return model.policy?.fields.size ? actor.denied('read', model).then(hiding) : hiding([]);
}
