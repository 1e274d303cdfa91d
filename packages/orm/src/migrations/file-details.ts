import { type ColumnDescription, own, type Schema } from '../schema/description.js';
import { labelsOnlyIn } from '../schema/labels.js';

function withDetails(column: ColumnDescription, filed: ColumnDescription): ColumnDescription {
  const { dbDefault, dbGenerated, labels } = filed;
  const hasSameLabels =
    labels?.length === column.labels?.length && labelsOnlyIn(column, filed).length === 0;
  return {
    ...column,
    ...(column.dbDefault && dbDefault && { dbDefault }),
    ...(column.dbGenerated && dbGenerated && { dbGenerated }),
    ...(labels && hasSameLabels && { labels }),
  };
}

/**
 * The models' schema with what only the files decide, so that it is no difference between them:
 * the SQL of defaults and generated columns, and the order of labels.
 */
export function withFileDetails(wanted: Schema, filed: Schema): Schema {
  return new Map(
    [...wanted].map(([name, table]) => {
      const columns = Object.entries(table.columns).map(([column, definition]) => {
        const old = own(filed.get(name)?.columns ?? {}, column);
        return [column, old ? withDetails(definition, old) : definition];
      });
      return [name, { ...table, columns: Object.fromEntries(columns) }];
    }),
  );
}
