import { checkOptions } from '../known-options.js';
import { changedValues } from '../meta/records/changes.js';
import { StoredRecord } from '../meta/records/state.js';
import { deleteRecord, destroyRecord, refreshRecord } from '../write/record-writes.js';
import { type Messages, RecordValidationError } from '../write/refusal.js';
import { saveRecord, validateRecord } from '../write/validated.js';
import { plainRecord } from './plain.js';
import type { WriteOptions } from './statics-types.js';

/** The options of `save` and `destroy`. */
export interface SaveOptions extends WriteOptions {
  /** Throws a `RecordValidationError` in place of giving false. */
  raiseOnError?: boolean;
}

const saveOptions = ['skipCallbacks', 'raiseOnError'];

function succeeded(record: StoredRecord, errors: Messages | null, options: SaveOptions): boolean {
  if (!errors || !options.raiseOnError) return errors === null;
  throw new RecordValidationError(StoredRecord.modelOf(record).name, errors);
}

/** What every record can do, whatever its fields. */
export class ModelRecord extends StoredRecord {
  /** Whether the record has no row in the database. */
  get isNew(): boolean {
    return StoredRecord.stored(this) === null;
  }

  /** Whether any field differs from what was last read or saved. */
  get hasChanged(): boolean {
    return Object.keys(changedValues(this)).length > 0;
  }

  async isValid(): Promise<boolean> {
    return Object.keys((await validateRecord(this)).errors).length === 0;
  }

  /**
   * Validates the record, and inserts it or writes the fields that have changed.
   * @example
   * ```ts
   * post.title = 'Hello';
   * if (!(await post.save())) return post.validationErrors();
   * ```
   */
  async save(options: SaveOptions = {}): Promise<boolean> {
    checkOptions('save', options, saveOptions);
    return succeeded(this, await saveRecord(this, options), options);
  }

  /** Deletes the record's row, with the destroy callbacks around the delete ones. */
  async destroy(options: SaveOptions = {}): Promise<boolean> {
    checkOptions('destroy', options, saveOptions);
    return succeeded(this, await destroyRecord(this, options), options);
  }

  /** Reads the row again and drops unsaved changes; false when the row is gone. */
  refresh(): Promise<boolean> {
    return refreshRecord(this);
  }

  /** Deletes the record's row, and gives the number of rows deleted. */
  deleteRecord(options?: WriteOptions): Promise<number> {
    return deleteRecord(this, options);
  }

  /** The record itself, so that it can stand wherever a reference to it can. */
  load(): Promise<this> {
    return Promise.resolve(this);
  }

  toJSON(): Record<string, unknown> {
    return plainRecord(this, true);
  }
}
