import { type AppModule, type Context, Reply } from '@weppy/app';
import { type DynamicModel, type DynamicRecord, type ModelMeta, ModelRecord } from '@weppy/orm';
import { ModuleRegistry } from '../module-registry.js';
import type { Awaitable } from '../names.js';
import { canBeHidden } from '../policy/rules.js';
import { isReadable } from '../wire-style.js';
import { type FoundRow, withholdForbidden } from './found-rows.js';
import { hideHashes } from './password-hashes.js';

/** Which fields of a model one module shows. */
interface FieldLimit {
  readonly module: AppModule;
  readonly model: ModelMeta;
  shows(name: string): boolean;
}

const fieldLimits = new ModuleRegistry<FieldLimit>();

/** Keeps the fields that a module hides out of the rows that the user's code returns near it. */
export function limitPublicFields(limit: FieldLimit): void {
  fieldLimits.add(limit);
}

/** Whether a value is a row of some model. */
export function isRecord(value: unknown): value is DynamicRecord {
  return value instanceof ModelRecord;
}

/** Makes what the user's code gave fit for a response: rows keep their visible fields, and no hash stays. */
export class PublicValues {
  readonly #ctx: Context;
  readonly #found: FoundRow[] = [];

  constructor(ctx: Context) {
    this.#ctx = ctx;
  }

  /** A copy of a value, which must not be shown before `applyPolicies` is done. */
  copy(value: unknown, hashes?: readonly string[], list?: unknown[]): unknown {
    if (typeof value === 'string') return hideHashes(value, hashes);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (isRecord(value)) return this.#copyRecord(value, list);
    if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (const item of value) items.push(this.copy(item, hashes, items));
      return items;
    }
    const { translateWith, toJSON, select } = value as Record<string, unknown>;
    if (typeof translateWith === 'function') {
      return hideHashes(translateWith.call(value, this.#ctx.translate), hashes);
    }
    if (typeof select === 'function') {
      throw new TypeError('A response cannot hold a set. Give its rows: await set.select().');
    }
    if (typeof toJSON === 'function') {
      const json = toJSON.call(value);
      if (json !== value) return this.copy(json, hashes, list);
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [
        hideHashes(key, hashes),
        this.copy(item, hashes),
      ]),
    );
  }

  /** Takes from the copies so far what a policy forbids; undefined if they have no such row. */
  applyPolicies(): Promise<void> | undefined {
    return this.#found.length > 0 ? withholdForbidden(this.#ctx, this.#found) : undefined;
  }

  #copyRecord(row: DynamicRecord, list: unknown[] | undefined): Record<string, unknown> {
    const model = (row.constructor as unknown as DynamicModel).meta;
    const limits = fieldLimits.nearest(this.#ctx.module, model);
    const fields = model.fields.filter(
      (field) =>
        isReadable(field) &&
        limits.every((it) => it.shows(field.name)) &&
        !(row[field.name] === undefined && canBeHidden(model, field.name)),
    );
    const json = Object.fromEntries(fields.map((it) => [it.name, it.toJson(row[it.name])]));
    if (model.policy) this.#found.push({ model, row, json, list });
    return json;
  }
}

/** One value that the user's code gave, fit for a response. */
export function publicValue(
  value: unknown,
  ctx: Context,
  hashes?: readonly string[],
): Awaitable<unknown> {
  const values = new PublicValues(ctx);
  const copy = values.copy(value, hashes);
  return values.applyPolicies()?.then(() => copy) ?? copy;
}

/** Does the same for a whole response, of which views, streams and files pass as they are. */
export function publicResult(
  result: unknown,
  ctx: Context,
  hashes?: readonly string[],
): Awaitable<unknown> {
  if (result instanceof Reply) {
    if (typeof result.body === 'string') result.body = hideHashes(result.body, hashes);
    return result;
  }
  const prototype = typeof result === 'object' && result && Object.getPrototypeOf(result);
  const isInstance = prototype && prototype !== Object.prototype;
  const isData = !isInstance || Array.isArray(result) || isRecord(result);
  return isData ? publicValue(result, ctx, hashes) : result;
}
