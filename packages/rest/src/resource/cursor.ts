import type { DynamicRecord, FieldMeta } from '@weppy/orm';
import { RestError } from '../rest-error.js';
import type { Resource } from './resource.js';

const VERSION = 1;

function readArray(cursor: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}

/** Places in one order of a resource's rows, each written as the sorted values of a row. */
export class Cursors {
  readonly #param: string;
  readonly #order: string;
  readonly #fields: readonly FieldMeta[];

  constructor(resource: Resource, param: string, orderBy: readonly string[]) {
    const { model } = resource;
    const sorted = orderBy.flatMap((term) => model.field(term.replace(/^-/, '')) ?? []);
    this.#param = param;
    this.#order = orderBy.join();
    this.#fields = [...new Set([...sorted, ...model.key])];
    if (!this.#fields.every((field) => resource.shows(field.name))) {
      throw this.#refusal('This order uses a field that is not shown, so it has no cursors.');
    }
  }

  encode(row: DynamicRecord): string {
    const values = this.#fields.map((field) => field.cursorValue(row));
    return Buffer.from(JSON.stringify([VERSION, this.#order, ...values])).toString('base64url');
  }

  /** The values to continue after; an empty cursor is the start. */
  decode(cursor: string): Record<string, unknown> | null {
    if (cursor === '') return null;
    const invalid = 'This is not a cursor that the list gave.';
    const [version, order, ...values] = readArray(cursor);
    if (version !== VERSION) throw this.#refusal(invalid);
    if (order !== this.#order) throw this.#refusal('The cursor belongs to another order.');
    if (values.length !== this.#fields.length) throw this.#refusal(invalid);
    const entries = this.#fields.map((field, index) => {
      const { value, error } = field.parseCursorValue(values[index]);
      if (error) throw this.#refusal(invalid);
      return [field.name, value];
    });
    return Object.fromEntries(entries);
  }

  #refusal(message: string): RestError {
    return new RestError(400, { [this.#param]: message });
  }
}
