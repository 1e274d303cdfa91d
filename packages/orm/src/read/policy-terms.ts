import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { asBadInput } from '../statement/bad-input.js';
import { FilterError } from '../statement/filter-error.js';
import { pendingTerm } from '../statement/pending.js';
import { always, and, fieldOf, never, type Term, termsIn } from '../statement/term.js';
import type { Actor, Deciding } from './actor.js';

const canBeHidden = ({ model, name }: ModelField): boolean =>
  model.policy?.fields.get(name)?.read !== undefined;

/** The condition for the rows of a model that an actor may read; null where nothing restricts them. */
export function readableRows(actor: Actor | undefined, model: ModelDefinition): Term | null {
  if (!actor || !model.policy) return null;
  return pendingTerm((deciding: Deciding) =>
    actor.within(deciding, model).rows(model, 'read', deciding.inside),
  );
}

/** A condition that holds if an actor may read all of the fields, and otherwise is what `otherwise` gives. */
export function ifReadable(
  actor: Actor | undefined,
  fields: readonly ModelField[],
  otherwise: (hidden: ModelField) => Term = () => never,
): Term | null {
  if (!actor) return null;
  const checks = fields
    .filter(canBeHidden)
    .map((field) =>
      pendingTerm(async (deciding: Deciding) =>
        (await actor.within(deciding, field.model).may('read', field)) ? always : otherwise(field),
      ),
    );
  return and(...checks);
}

/** A condition that refuses the statement if the actor may not read one of the fields. */
export function requireReadable(
  actor: Actor | undefined,
  fields: readonly ModelField[],
  name?: string,
): Term | null {
  return ifReadable(actor, fields, (hidden) => {
    const field = name ?? hidden.name;
    const verb = name === undefined ? 'use' : 'filter on';
    throw asBadInput(new FilterError('forbidden_field', `Cannot ${verb} ${field}`, { field }));
  });
}

/** The same for the columns in terms. A subquery answers for its own, but not for those from outside it. */
export function requireReadableTerms(
  actor: Actor | undefined,
  terms: readonly Term[],
): Term | null {
  const isOpen = (term: Term): boolean => term.kind === 'column' && !canBeHidden(term.detail.field);
  if (!actor || terms.every(isOpen)) return null;
  const outer = terms.flatMap((term) => termsIn(term, true)).filter(({ kind }) => kind === 'outer');
  const columns = [...terms, ...outer].flatMap((term) => termsIn(term));
  return requireReadable(actor, [...new Set(columns.flatMap((term) => fieldOf(term) ?? []))]);
}
