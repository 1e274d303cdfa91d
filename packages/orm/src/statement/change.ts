import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { boolCodec } from '../values/scalar-codecs.js';
import type { Query } from './query.js';
import { type Term, TermOf } from './term.js';

/** An update or a delete. Its operands are a value for each field, and then any condition. */
export interface Change {
  readonly model: ModelDefinition;
  readonly fields: readonly ModelField[];
}

/** Rows to insert, each with an encoded value for every field, or undefined for the database's. */
export interface Insert {
  readonly model: ModelDefinition;
  readonly rows: readonly RawRow[];
}

/** The update of the rows of a query that has no joins. Every value sees the row as it was. */
export function updateTerm({ model, where }: Query, fields: ModelField[], values: Term[]): Term {
  const label = `update${model.serial}:${fields.map((field) => field.position)}`;
  const operands = where ? [...values, where] : values;
  return new TermOf('update', boolCodec, operands, { model, fields }, label);
}

/** The delete of the rows of a query that has no joins. */
export function deleteTerm({ model, where }: Query): Term {
  const label = `delete${model.serial}`;
  return new TermOf('delete', boolCodec, where ? [where] : [], { model, fields: [] }, label);
}
