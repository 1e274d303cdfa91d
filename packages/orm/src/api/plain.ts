import { RowReference } from '../meta/records/reference.js';
import { isWithheld } from '../meta/records/restriction.js';
import { virtualToJson } from '../meta/records/serializer.js';
import { StoredRecord } from '../meta/records/state.js';
import { includedRows } from '../read/included.js';
import { isRowSet } from '../statement/query.js';

type Plain = Record<string, unknown>;

/** A record's fields, virtuals and included rows without passwords: as values, or in JSON form. */
export function plainRecord(record: StoredRecord, json: boolean): Plain {
  const model = StoredRecord.modelOf(record);
  const nested = (row: StoredRecord): unknown =>
    json ? (row as unknown as { toJSON(): unknown }).toJSON() : plainRecord(row, false);
  const related = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(related);
    if (value instanceof RowReference) return json ? value.toJSON() : value.id;
    return value instanceof StoredRecord ? nested(value) : value;
  };
  const plain: Plain = {};
  for (const field of model.fields) {
    if (field.type === 'password' || isWithheld(record, field)) continue;
    const value = Reflect.get(record, field.name);
    if (field.isReference && typeof value === 'object') plain[field.name] = related(value);
    else plain[field.name] = json ? field.toJson(value) : value;
  }
  for (const name of model.virtuals) {
    const value = Reflect.get(record, name);
    if (isRowSet(value)) continue;
    plain[name] = json ? virtualToJson(value) : value;
  }
  for (const { name, kind } of model.relations) {
    const rows = includedRows(record, name)?.rows;
    if (rows) plain[name] = kind === 'hasOne' ? related(rows[0] ?? null) : rows.map(nested);
  }
  return plain;
}
