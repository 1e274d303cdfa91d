import type { CatalogueColumn, CatalogueIndex, CatalogueTable } from '../schema/catalogue.js';
import { isRecordMember, Names } from './names.js';
import type { RelationPlan, TypePlan } from './plan.js';

/** A column on its way to being a field. */
export interface DraftField {
  readonly column: CatalogueColumn;
  readonly type: TypePlan;
  readonly notes: string[];
  name: string;
  link?: Link;
}

/** A foreign key that becomes a `belongsTo`. */
export interface Link {
  readonly parent: Draft;
  readonly to: DraftField;
  readonly onDelete: string;
}

const unfitForKeys = ['json', 'jsonb', 'list', 'geometry', 'geography'];

/** Whether a field's type can tell rows apart. */
export const canBeKey = (field: DraftField | undefined): field is DraftField =>
  field !== undefined && !unfitForKeys.includes(field.type.type);

/** A table on its way to being a model. */
export class Draft {
  readonly fields: DraftField[] = [];
  readonly key: readonly DraftField[];
  readonly relations: RelationPlan[] = [];
  readonly notes: string[] = [];
  readonly members = new Names(isRecordMember);
  readonly #uniques: readonly DraftField[][];

  constructor(
    readonly table: CatalogueTable,
    readonly name: string,
    /** The words for one of its rows. */
    readonly words: readonly string[],
    typeOf: (column: CatalogueColumn) => TypePlan | undefined,
  ) {
    for (const column of table.columns) this.#add(column, typeOf(column));
    this.#uniques = table.indexes.map((index) => this.uniqueFields(index)).filter((it) => it[0]);
    const primary = table.primaryKey.map((column) => this.field(column));
    const standIn = this.#uniques.find((fields) =>
      fields.every((field) => canBeKey(field) && !field.column.nullable),
    );
    const hasPrimary = primary.length > 0 && primary.every(canBeKey);
    this.key = table.isView ? [] : hasPrimary ? primary : (standIn ?? []);
    if (hasPrimary || table.isView) return;
    const lack = primary.length > 0 ? 'No field can hold its key' : 'It has no primary key';
    this.notes.push(`${lack}, so ${standIn ? 'a unique index stands in' : 'it is read-only'}.`);
  }

  field(column: string | undefined): DraftField | undefined {
    return this.fields.find((field) => field.column.name === column);
  }

  /** The fields that an index keeps unique in every row, or none. */
  uniqueFields({ unique, where, parts }: CatalogueIndex): DraftField[] {
    const fields = parts.flatMap((part) => this.field(part.column) ?? []);
    return unique && !where && fields.length === parts.length ? fields : [];
  }

  /** Whether the key or a unique index has just these fields. */
  isUniqueBy(...fields: DraftField[]): boolean {
    return [this.key, ...this.#uniques].some(
      (unique) => unique.length === fields.length && fields.every((one) => unique.includes(one)),
    );
  }

  isSoleKey(field: DraftField): boolean {
    return this.key.length === 1 && this.key[0] === field;
  }

  #add(column: CatalogueColumn, type: TypePlan | undefined): void {
    if (type) {
      this.fields.push({ column, type, notes: [], name: '' });
      return;
    }
    const why = 'no type of field reads its values';
    const isNeeded = !column.nullable && !column.generated && column.default === undefined;
    const effect = isNeeded && !this.table.isView ? ' It is required, so inserts will fail.' : '';
    this.notes.push(`The column ${column.name} (${column.type.sql}) is left out: ${why}.${effect}`);
  }
}
