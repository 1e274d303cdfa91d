import type { WriteOptions } from '../model/statics-types.js';
import { updateRecord } from '../writes/record-writes.js';
import { plainErrors } from '../writes/refusal.js';
import { validateRecord } from '../writes/validated.js';
import type { Values } from '../writes/values.js';
import { assignValues, changesOf } from './changes.js';
import { plainRecord } from './plain.js';
import { ModelRecord } from './record.js';
import { StoredRecord } from './state.js';

/** The members of a record whose types depend on its fields; `Shaped` types and documents them. */
export class ShapedRecord extends ModelRecord {
  get changes(): Record<string, [unknown, unknown]> {
    return changesOf(this);
  }

  hasChangedValue(name: string): boolean {
    return this.getValueChange(name) !== null;
  }

  getValueChange(name: string): [unknown, unknown] | null {
    StoredRecord.modelOf(this).requireField(name);
    return this.changes[name] ?? null;
  }

  assign(values: Values): this {
    assignValues(this, values);
    return this;
  }

  async validationErrors(): Promise<Record<string, string>> {
    return plainErrors((await validateRecord(this)).errors);
  }

  async updateRecord(values: unknown, options?: WriteOptions): Promise<this | null> {
    return (await updateRecord(this, values, options)) ? this : null;
  }

  asDict(): Values {
    return plainRecord(this, false);
  }
}
