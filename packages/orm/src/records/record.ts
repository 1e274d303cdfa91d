import { checkOptions } from '../known-options.js';
import type { WriteOptions } from '../model/statics-types.js';
import type {
  FieldName,
  ModelChanges,
  ModelErrors,
  ModelValues,
  NamesWith,
  RecordChanges,
  ShapeOf,
} from '../model/types.js';
import type { UpdateValues } from '../query/set-types.js';
import {
  deleteRecord,
  destroyRecord,
  refreshRecord,
  updateRecord,
} from '../writes/record-writes.js';
import { plainErrors, RecordValidationError } from '../writes/refusal.js';
import { saveRecord, validateRecord } from '../writes/validated.js';
import { assignValues, changedValues, changesOf } from './changes.js';
import { plainRecord } from './plain.js';
import { StoredRecord } from './state.js';

/** The options of `save` and `destroy`. */
export interface SaveOptions extends WriteOptions {
  /** Throws a `RecordValidationError` in place of giving false. */
  raiseOnError?: boolean;
}

/** A record as plain data, which has its virtuals and included rows too, and no password. */
export type RecordDict<R> = Omit<ModelValues<R>, NamesWith<ShapeOf<R>, 'secret'>> &
  Record<string, unknown>;

const saveOptions = ['skipCallbacks', 'raiseOnError'];

/** What every record can do. */
export class ModelRecord extends StoredRecord {
  /** Whether the record has no row in the database. */
  get isNew(): boolean {
    return StoredRecord.stored(this) === null;
  }

  /** Whether any field differs from what was last read or saved. */
  get hasChanged(): boolean {
    return Object.keys(changedValues(this)).length > 0;
  }

  /** The stored and the present value of each changed field. */
  get changes(): RecordChanges<this> {
    return changesOf(this) as RecordChanges<this>;
  }

  hasChangedValue(name: FieldName<this>): boolean {
    return this.getValueChange(name) !== null;
  }

  /** The stored and the present value of a field, or null when they are the same. */
  getValueChange<Name extends FieldName<this>>(
    name: Name,
  ): NonNullable<RecordChanges<this>[Name]> | null {
    StoredRecord.modelOf(this).requireField(name);
    return this.changes[name] ?? null;
  }

  /** Sets several fields without saving; a reference may be given as a key. */
  assign(values: ModelChanges<this>): this {
    assignValues(this, values);
    return this;
  }

  /** The errors that would stop `save`. */
  async validationErrors(): Promise<ModelErrors<this>> {
    return plainErrors((await validateRecord(this)).errors) as ModelErrors<this>;
  }

  async isValid(): Promise<boolean> {
    return Object.keys(await this.validationErrors()).length === 0;
  }

  /** Validates the record, and inserts it or writes the fields that have changed. */
  async save(options: SaveOptions = {}): Promise<boolean> {
    checkOptions('save', options, saveOptions);
    const errors = await saveRecord(this, options);
    if (errors && options.raiseOnError) {
      throw new RecordValidationError(this.constructor.name, errors);
    }
    return errors === null;
  }

  /** Deletes the record's row, with the destroy callbacks around the delete ones. */
  async destroy(options: SaveOptions = {}): Promise<boolean> {
    checkOptions('destroy', options, saveOptions);
    const errors = await destroyRecord(this, options);
    if (errors && options.raiseOnError) {
      throw new RecordValidationError(this.constructor.name, errors);
    }
    return errors === null;
  }

  /** Reads the row again and drops unsaved changes; false when the row is gone. */
  refresh(): Promise<boolean> {
    return refreshRecord(this);
  }

  /** Writes these values without running the rules; null when no row was changed. */
  async updateRecord(values: UpdateValues<this>, options?: WriteOptions): Promise<this | null> {
    return (await updateRecord(this, values, options)) ? this : null;
  }

  /** Deletes the record's row, and gives the number of rows deleted. */
  deleteRecord(options?: WriteOptions): Promise<number> {
    return deleteRecord(this, options);
  }

  /** The record itself, so that it can stand wherever a reference to it can. */
  load(): Promise<this> {
    return Promise.resolve(this);
  }

  asDict(): RecordDict<this> {
    return plainRecord(this, false) as RecordDict<this>;
  }

  toJSON(): Record<string, unknown> {
    return plainRecord(this, true);
  }
}
