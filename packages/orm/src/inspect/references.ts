import type { CatalogueColumn, CatalogueForeignKey, CatalogueName } from '../schema/catalogue.js';
import { canBeKey, type Draft, type DraftField } from './draft.js';

const keyOf = ({ schema, name }: CatalogueName): string => JSON.stringify([schema, name]);

function onDeleteOf({ onDelete }: CatalogueForeignKey, { nullable }: CatalogueColumn): string {
  if (onDelete === 'set null' && nullable) return 'nullify';
  return onDelete === 'cascade' || onDelete === 'restrict' ? onDelete : 'nothing';
}

const leadsTo = (from: DraftField | undefined, field: DraftField): boolean =>
  from !== undefined && (from === field || leadsTo(from.link?.to, field));

/** Makes a foreign key a link, or says why it cannot be one. */
function link(field: DraftField, key: CatalogueForeignKey, parent?: Draft): string | undefined {
  if (!parent) return 'which has no model here';
  const to = parent.field(key.references[0]);
  if (!canBeKey(to) || !parent.isUniqueBy(to)) return 'by a column that is no key of it';
  if (field.link) return field.link.to === to ? undefined : 'as well';
  if (leadsTo(to, field)) return 'which leads back to this column';
  field.link = { parent, to, onDelete: onDeleteOf(key, field.column) };
  if (key.onDelete === 'set default') field.notes.push('Deleting its row sets the default.');
  return undefined;
}

/** Links the drafts by their foreign keys, and notes each key that no `belongsTo` can stand for. */
export function linkDrafts(drafts: readonly Draft[], unlinked: ReadonlySet<CatalogueColumn>): void {
  const byTable = new Map(drafts.map((draft) => [keyOf(draft.table), draft]));
  for (const draft of drafts) {
    for (const key of draft.table.foreignKeys) {
      const { schema, name } = key.table;
      const table = schema === draft.table.schema ? name : `${schema}.${name}`;
      const target = `${table} (${key.references.join(', ')})`;
      const field = draft.field(key.columns[0]);
      if (key.columns.length > 1) {
        const columns = key.columns.join(', ');
        draft.notes.push(`Together, (${columns}) refer to ${target}. The database enforces that.`);
      } else if (field) {
        const problem = unlinked.has(field.column)
          ? 'but holds values of another type'
          : link(field, key, byTable.get(keyOf(key.table)));
        if (problem) field.notes.push(`Refers to ${target}, ${problem}.`);
      }
    }
  }
}
