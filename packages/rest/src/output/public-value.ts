import { type AppModule, type Context, Reply } from '@weppy/app';
import { type DynamicModel, type DynamicRecord, type ModelMeta, ModelRecord } from '@weppy/orm';
import { ModuleRegistry } from '../module-registry.js';
import { isReadable } from '../wire-style.js';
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

function publicRecord(record: DynamicRecord, ctx: Context): Record<string, unknown> {
  const { meta } = record.constructor as unknown as DynamicModel;
  const limits = fieldLimits.nearest(ctx.module, meta);
  const fields = meta.fields.filter(
    (field) => isReadable(field) && limits.every((it) => it.shows(field.name)),
  );
  return Object.fromEntries(fields.map((field) => [field.name, field.toJson(record[field.name])]));
}

/** Makes what the user's code gave fit for a response: rows keep their visible fields, and no hash stays. */
export function publicValue(value: unknown, ctx: Context, hashes?: readonly string[]): unknown {
  if (typeof value === 'string') return hideHashes(value, hashes);
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (isRecord(value)) return publicRecord(value, ctx);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (Array.isArray(value)) return Array.from(value, (item) => publicValue(item, ctx, hashes));
  const { translateWith, toJSON, select } = value as Record<string, unknown>;
  if (typeof translateWith === 'function') {
    return hideHashes(translateWith.call(value, ctx.translate), hashes);
  }
  if (typeof select === 'function') {
    throw new TypeError('A response cannot hold a set. Give its rows: await set.select().');
  }
  if (typeof toJSON === 'function') {
    const json = toJSON.call(value);
    if (json !== value) return publicValue(json, ctx, hashes);
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      hideHashes(key, hashes),
      publicValue(item, ctx, hashes),
    ]),
  );
}

/** Does the same for a whole response, of which views, streams and files pass as they are. */
export function publicResult(result: unknown, ctx: Context, hashes?: readonly string[]): unknown {
  if (result instanceof Reply) {
    if (typeof result.body === 'string') result.body = hideHashes(result.body, hashes);
    return result;
  }
  const prototype = typeof result === 'object' && result && Object.getPrototypeOf(result);
  const isInstance = prototype && prototype !== Object.prototype;
  const isData = !isInstance || Array.isArray(result) || isRecord(result);
  return isData ? publicValue(result, ctx, hashes) : result;
}
