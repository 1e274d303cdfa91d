import type { DynamicShape, Shaped } from '../meta/models/types.js';
import { assignValues, changesOf } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { StoredRecord } from '../meta/records/state.js';
import { updateRecord } from '../write/record-writes.js';
import { plainErrors } from '../write/refusal.js';
import { validateRecord } from '../write/validated.js';
import type { Implementation } from './implementation.js';
import { plainRecord } from './plain.js';
import { ModelRecord } from './record.js';
import type { WriteOptions } from './statics-types.js';

/** The members of a record whose types depend on its fields; `Shaped` types and documents them. */
export class ShapedRecord extends ModelRecord implements Implementation<Shaped<DynamicShape>> {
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
