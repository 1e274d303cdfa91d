import type { DynamicRecord } from '../meta/models/types.js';
import { StoredRecord } from '../meta/records/state.js';
import type { IncludeTree } from './include.js';
import type { Rows } from './rows.js';

/** The rows of a `hasMany` or `hasOne` that were included, and what was included below them. */
export interface IncludedRows {
  rows: Rows<DynamicRecord>;
  below: IncludeTree;
}

/** What was included in a record for a `hasMany` or `hasOne`, if anything. */
export function includedRows(record: StoredRecord, relation: string): IncludedRows | undefined {
  return StoredRecord.peek(record, relation) as IncludedRows | undefined;
}
