import { isAsDeclared } from './column-types.js';
import { defaultOptions } from './defaults.js';
import type { Draft, DraftField } from './draft.js';
import { camelCase, isRecordMember, withoutId, wordsOf } from './names.js';
import type { FieldPlan, TypePlan } from './plan.js';
import { looksSecret } from './secrets.js';

/** The names that would suit a field, best first. */
function wishesOf(field: DraftField, draft: Draft): string[] {
  const { column, link } = field;
  const words = wordsOf(column.name);
  const full = camelCase(words);
  const hidesKey = full === 'id' && draft.key.length > 0 && !draft.key.includes(field);
  const own = isRecordMember(full) || hidesKey ? `${full}Value` : full;
  if (!link) return [own];
  // A key that is shared with the parent, and the columns A and B of Prisma's join tables.
  const hasTwin = draft.fields.some(
    (it) => it.column !== column && it.link?.parent === link.parent,
  );
  const saysNothing = (full === 'id' || full.length === 1) && !hasTwin;
  return [camelCase(saysNothing ? link.parent.words : withoutId(words)), own];
}

/** Names the fields. One that is spelt as its column chooses first, and references last. */
export function nameFields(draft: Draft): void {
  const rank = (field: DraftField): number =>
    field.link ? 2 : Number(wishesOf(field, draft)[0] !== field.column.name);
  for (const field of draft.fields.toSorted((a, b) => rank(a) - rank(b))) {
    field.name = draft.members.take(...wishesOf(field, draft));
  }
}

function typeOf({ column, type, link }: DraftField, isView: boolean): TypePlan {
  if (!link) return isView && type.type === 'text' ? { ...type, options: {} } : type;
  const { parent, to, onDelete } = link;
  const options = {
    ...(!parent.isSoleKey(to) && { references: to.name }),
    ...(onDelete !== (column.nullable ? 'nullify' : 'cascade') && { onDelete }),
  };
  return { type: 'reference', target: parent.name, options };
}

function notesOf({ column, type, link, notes }: DraftField): string[] {
  const { sql } = column.type;
  return [
    ...notes,
    ...(link || isAsDeclared(column, type) ? [] : [`Its type, ${sql}, is read as ${type.type}.`]),
    ...(column.expression ? [`Computed as ${column.expression}`] : []),
  ];
}

/** The declaration of one column. */
export function planField(draft: Draft, field: DraftField): FieldPlan {
  const { name, column, link } = field;
  const { table } = draft;
  const type = typeOf(field, table.isView);
  const isSoleKey = draft.isSoleKey(field);
  const isKey = draft.key.includes(field);
  const { columnType, ...own } = type.options;
  const defaults = table.isView ? {} : defaultOptions(column, type, isSoleKey);
  const isCounted = column.autoIncrement || 'default' in defaults;
  const isGiven = isSoleKey && (type.type === 'int' || type.type === 'bigint') && !isCounted;
  const options = {
    ...(name !== column.name && { column: column.name }),
    ...(isKey && { primaryKey: true }),
    ...(isGiven && { autoIncrement: false }),
    ...own,
    ...(column.nullable && !isKey && { optional: true }),
    ...(!isSoleKey && !table.isView && draft.isUniqueBy(field) && { unique: true }),
    ...defaults,
    ...(!link && looksSecret(table, column) && { rw: false }),
    ...(columnType !== undefined && { columnType }),
  };
  const description = column.comment;
  return { ...type, name, column: column.name, options, description, notes: notesOf(field) };
}
