import type { DynamicRecord, FieldMeta } from '@weppy/orm';
import { RestError } from '../rest-error.js';
import type { Resource } from './resource.js';

const VERSION = 1;

/** Rows that are next to each other in an order, and that an index can find with one seek. */
export interface Stretch {
  readonly filter: Record<string, unknown>;
  readonly orderBy: readonly string[];
}

function readArray(cursor: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}

/** The conditions for the values that follow one, in turn; null is the lowest of all. */
function beyond(field: FieldMeta, value: unknown, descending: boolean): object[] {
  if (!descending) return [value === null ? { $exists: true } : { $gt: value }];
  if (value === null) return [];
  return field.optional ? [{ $lt: value }, { $exists: false }] : [{ $lt: value }];
}

/** Places in one order of a resource's rows, each written as the sorted values of a row. */
export class Cursors {
  readonly #param: string;
  readonly #order: string;
  readonly #fields: readonly FieldMeta[];
  readonly #terms: readonly string[];

  constructor(resource: Resource, param: string, orderBy: readonly string[]) {
    const { model } = resource;
    const sorted = orderBy.flatMap((term) => model.field(term.replace(/^-/, '')) ?? []);
    this.#param = param;
    this.#order = orderBy.join();
    this.#fields = [...new Set([...sorted, ...model.key])];
    this.#terms = this.#fields.map(({ name }) =>
      orderBy.includes(`-${name}`) ? `-${name}` : name,
    );
    if (!this.#fields.every((field) => resource.shows(field.name))) {
      throw this.#refusal('This order uses a field that is not shown, so it has no cursors.');
    }
  }

  encode(row: DynamicRecord): string {
    const values = this.#fields.map((field) => field.toJson(row[field.name]));
    return Buffer.from(JSON.stringify([VERSION, this.#order, ...values])).toString('base64url');
  }

  /**
   * All that follows a cursor, nearest first; an empty cursor is the start. One condition for all of
   * it would make the database step through every earlier row that shares the first sorted value.
   */
  after(cursor: string): Stretch[] {
    if (cursor === '') return [{ filter: {}, orderBy: this.#terms }];
    const values = this.#decode(cursor);
    const levels = this.#fields.map((field, index) => {
      const same = this.#fields.slice(0, index).map(({ name }, at) => [name, { $eq: values[at] }]);
      const orderBy = this.#terms.slice(index);
      return beyond(field, values[index], orderBy[0] !== field.name).map((condition) => ({
        filter: Object.fromEntries([...same, [field.name, condition]]),
        orderBy,
      }));
    });
    return levels.reverse().flat();
  }

  #decode(cursor: string): unknown[] {
    const invalid = 'This is not a cursor that the list gave.';
    const [version, order, ...values] = readArray(cursor);
    if (version !== VERSION) throw this.#refusal(invalid);
    if (order !== this.#order) throw this.#refusal('The cursor belongs to another order.');
    if (values.length !== this.#fields.length) throw this.#refusal(invalid);
    return this.#fields.map((field, index) => {
      const { value, error } = field.parse(values[index]);
      if (error || (value === null && !field.optional)) throw this.#refusal(invalid);
      return value;
    });
  }

  #refusal(message: string): RestError {
    return new RestError(400, { [this.#param]: message });
  }
}
