import type { ModelField } from '../meta/fields/model-field.js';
import type { Values } from '../meta/records/given-values.js';
import { numericKinds, round } from '../statement/arithmetic.js';
import { updateTerm } from '../statement/change.js';
import type { Query } from '../statement/query.js';
import { operation, type Term, TermHolder, TermOf, valueTerm } from '../statement/term.js';
import type { StoredKind } from '../values/codec.js';
import { textCodec } from '../values/scalar-codecs.js';

const assignable: Partial<Record<StoredKind, readonly StoredKind[]>> = {
  bigint: ['int', 'bigint'],
  float: numericKinds,
  decimal: numericKinds,
};

/** A value as the driver read it, to be written back with no conversion. */
export class Verbatim {
  constructor(readonly raw: unknown) {}
}

function assignedTerm(field: ModelField, value: unknown): Term {
  if (value instanceof Verbatim) return new TermOf('value', textCodec, [], value.raw, 'verbatim');
  const { codec, rules } = field;
  const term = TermHolder.termOf(value);
  if (!term) return valueTerm(value, codec);
  const { kind, scale = kind === 'decimal' ? Infinity : 0 } = term.codec;
  if (!(assignable[codec.kind] ?? [codec.kind]).includes(kind)) {
    const hint = numericKinds.includes(kind) ? ' End it with .round().' : '';
    throw new TypeError(`${field} cannot be set to an expression of the type ${kind}.${hint}`);
  }
  // The servers round a computed value to the column's scale, so SQLite is made to as well.
  if (codec.scale !== undefined && (kind === 'float' || scale > codec.scale)) {
    return round(term, codec.scale);
  }
  if (kind !== 'string' || !(rules.lower || rules.upper)) return term;
  return operation(rules.upper ? 'upper' : 'lower', codec, term);
}

/** The update that writes values to the rows of a query that has no joins. */
export function assignmentsTerm(query: Query, values: Values): Term {
  const fields = query.model.fields.filter((field) => field.name in values);
  return updateTerm(
    query,
    fields,
    fields.map((field) => assignedTerm(field, values[field.name])),
  );
}
