import type { ModelField } from '../../meta/fields/model-field.js';
import { selectTerm, sortableColumns } from '../../statement/select.js';
import { fieldOf, type Term } from '../../statement/term.js';
import type { RealTables } from './real-tables.js';

// A model that declares no key is given an `id`, which a view or another tool's table may not have.
// Its rows are then read with a null `id`, and whatever needs the key is refused.

/** The error for a use of an `id` that the table lacks. */
export function missingIdError({ model }: ModelField): TypeError {
  return new TypeError(
    `${model.name} has no key, as ${model.tableName} has no column "id". Give its key primaryKey: true, or build a read-only model on NoKey.`,
  );
}

/** A select in which the other fields break ties in place of a missing `id`. */
export function sortWithoutMissingId(tables: RealTables, statement: Term): Term {
  if (statement.kind !== 'select') return statement;
  const { query, clauses } = statement.detail;
  const id = tables.missingId(query.model);
  if (!id || !clauses.order) return statement;
  const others = sortableColumns(query.model.fields.filter((field) => field !== id));
  const order = clauses.order.flatMap((key) =>
    fieldOf(key.term) === id ? others.map((term) => ({ ...key, term })) : key,
  );
  return selectTerm(query, { ...clauses, order });
}
