import type { RawRow } from '../../connection/driver.js';
import { compare } from '../../statement/conditions.js';
import { and, type Term } from '../../statement/term.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { Restriction } from './restriction.js';

/** The state of a record that is not among its properties. */
export class StoredRecord {
  // The row as the driver gave it. Changes are found by decoding it again, so reading copies nothing.
  #stored: RawRow | null;
  #hidden: Map<string, unknown> | undefined;
  #restriction: Restriction | undefined;

  constructor(stored: RawRow | null) {
    if (stored !== null && !Array.isArray(stored)) {
      throw new TypeError(`Make a record with ${new.target.name}.new(values).`);
    }
    this.#stored = stored;
  }

  /** The record's row as it was last read or written, or null when it has none. */
  static stored(record: StoredRecord): RawRow | null {
    return record.#stored;
  }

  static setStored(record: StoredRecord, stored: RawRow | null): void {
    record.#stored = stored;
  }

  /** Passwords that were set and relations that were included, by name. */
  static hidden(record: StoredRecord): Map<string, unknown> {
    record.#hidden ??= new Map();
    return record.#hidden;
  }

  static peek(record: StoredRecord, name: string): unknown {
    return record.#hidden?.get(name);
  }

  /** What the record's user may do with it, if it was reached through `for`. */
  static restriction(record: StoredRecord): Restriction | undefined {
    return record.#restriction;
  }

  static setRestriction(record: StoredRecord, restriction: Restriction): void {
    record.#restriction = restriction;
  }

  static modelOf(record: StoredRecord): ModelDefinition {
    return (record.constructor as unknown as { meta: ModelDefinition }).meta;
  }
}

/** A password field as a property that spreading, logging and JSON do not see. */
export function passwordAccessor(name: string): PropertyDescriptor {
  return {
    get(this: StoredRecord): unknown {
      const assigned = StoredRecord.peek(this, name);
      if (assigned !== undefined) return assigned === null ? null : String(assigned);
      const field = StoredRecord.modelOf(this).requireField(name);
      if (StoredRecord.restriction(this)?.hidden.includes(field)) return undefined;
      return StoredRecord.stored(this)?.[field.position] ?? null;
    },
    set(this: StoredRecord, value: unknown): void {
      StoredRecord.hidden(this).set(name, value);
    },
  };
}

/** What a field's stored value is equal to, which for a zero date is not the null that is read. */
export function storedOperand(field: ModelField, stored: RawRow): unknown {
  const { table } = field.model;
  const raw = stored[field.position] ?? null;
  if (raw === null) return null;
  return table.decode(field, stored) ?? table.store.engine.recognize(field, raw) ?? null;
}

/** A row's place in an order by a field. A record stands where it is stored, whatever it is assigned. */
export function sortedValue(field: ModelField, row: object): unknown {
  const isOwn = row instanceof StoredRecord && StoredRecord.modelOf(row) === field.model;
  const stored = isOwn && StoredRecord.stored(row);
  return stored ? storedOperand(field, stored) : Reflect.get(row, field.name);
}

/** The condition that finds a record's row, by the key under which it is stored. */
export function keyCondition(model: ModelDefinition, record: StoredRecord): Term {
  const stored = StoredRecord.stored(record);
  if (!stored) throw new Error(`This ${model.name} is not stored. Save it first.`);
  model.requireKey('Finding the row of a record');
  const parts = model.key.map((key) => compare('eq', key.term, storedOperand(key, stored)));
  return and(...parts) as Term;
}
