import type { DynamicRecord, RecordDict } from '../meta/models/types.js';
import { StoredRecord } from '../meta/records/state.js';

type Dict<R> = R extends { asDict(): unknown } ? RecordDict<R> : R;

const plain = <R>(row: R): Dict<R> =>
  (row instanceof StoredRecord
    ? (row as unknown as DynamicRecord).asDict()
    : { ...row }) as Dict<R>;

/** The result of `select`: an array with a few more methods. */
export class Rows<R> extends Array<R> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  first(): R | null {
    return this[0] ?? null;
  }

  last(): R | null {
    return this.at(-1) ?? null;
  }

  /** One property of every row. */
  column<Name extends keyof R>(name: Name): R[Name][] {
    return this.map((row) => row[name]);
  }

  /** The rows as plain objects. */
  asList(): Dict<R>[] {
    return this.map(plain);
  }

  /** The rows as plain objects, each under its key or the value of the property `by`. */
  asDict(by?: keyof R): Record<string, Dict<R>> {
    const entries = this.map((row) => {
      const isKey = by === undefined && row instanceof StoredRecord;
      if (isKey) StoredRecord.modelOf(row).requireKey('asDict without a column');
      const key = isKey ? StoredRecord.modelOf(row).keyOf(row) : row[by ?? ('id' as keyof R)];
      if (key === undefined) throw new TypeError('These rows have no id. Name a column to asDict.');
      return [key instanceof Date ? key.toISOString() : String(key), plain(row)];
    });
    return Object.fromEntries(entries);
  }
}

/** Turns an array into rows, in place. */
export function asRows<R>(list: R[]): Rows<R> {
  // `new Rows()` makes Node 20's optimiser compile its caller again and again, at half a core's cost.
  return Object.setPrototypeOf(list, Rows.prototype);
}
