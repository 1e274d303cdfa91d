// biome-ignore-all lint/complexity/noThisInStatic: `this` is the user's model class

import { suggest } from '@weppy/options';
import { checkOptions } from '../known-options.js';
import { checkOptionValues, type FieldSettings, settingNames } from '../meta/fields/options.js';
import { addCallback, callbackEvents } from '../meta/models/callbacks.js';
import { definitionOf, existingDefinition, ModelDefinition } from '../meta/models/definition.js';
import { additionsOf } from '../meta/models/lineage.js';
import { addPolicy } from '../meta/models/policy.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { newRecord } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { RowReference } from '../meta/records/reference.js';
import { Actor } from '../read/actor.js';
import { columnsOf } from '../read/columns.js';
import type { FilterGuard } from '../read/filter-guard.js';
import type { LooseOptions } from '../read/select.js';
import { insertRow, insertRows } from '../write/unvalidated.js';
import { upsertRow } from '../write/upsert.js';
import { createRow, validateRow, writeRow } from '../write/validated.js';
import type { Database } from './database.js';
import type { Implementation } from './implementation.js';
import { allRows, filterMisplaced, type ModelSet } from './model-set.js';
import { scopedSetFor } from './policy-set.js';
import { ShapedRecord } from './shaped-record.js';
import type {
  ModelStatics,
  ModelWriteOptions,
  UpsertOptions,
  WriteOptions,
} from './statics-types.js';

/** The root of every model class; `ModelStatics` types and documents its members. */
export class ModelRoot extends ShapedRecord {
  static get meta(): ModelDefinition {
    return definitionOf(this);
  }

  static get db(): Database {
    return definitionOf(this).store.db;
  }

  static columns(): ReturnType<typeof columnsOf> {
    return columnsOf(definitionOf(this));
  }

  static new(values: Values = {}): DynamicRecord {
    return newRecord(definitionOf(this), values);
  }

  static ref(key: unknown): RowReference {
    const model = definitionOf(this);
    const { value, error } = model.soleKey.codec.parse(key);
    if (error) throw new TypeError(`That is not a key of ${model.name}: ${error}`);
    return new RowReference(model.soleKey, value);
  }

  static create(values: Values = {}, options?: WriteOptions): ReturnType<typeof createRow> {
    return createRow(definitionOf(this), values, options);
  }

  static validate(values: Values): Promise<Record<string, string>> {
    return validateRow(definitionOf(this), values);
  }

  static write(values: Values, options?: ModelWriteOptions<object>): ReturnType<typeof writeRow> {
    return writeRow(definitionOf(this), values, options as ModelWriteOptions<DynamicRecord>);
  }

  static insert(values: Values, options?: WriteOptions): Promise<unknown> {
    return insertRow(definitionOf(this), values, options);
  }

  static insertMany(rows: readonly Values[], options?: WriteOptions): Promise<unknown[]> {
    return insertRows(definitionOf(this), rows, options);
  }

  static async upsert(values: Values, options?: UpsertOptions<object>): Promise<DynamicRecord> {
    definitionOf(this).requireWritable();
    return upsertRow(definitionOf(this), values, options);
  }

  static async get(key: unknown, options?: LooseOptions): Promise<DynamicRecord | null> {
    const model = definitionOf(this);
    const field = model.key.length === 1 ? model.key[0] : undefined;
    if (!field || options || typeof key === 'object' || key === undefined) {
      return allRows(model).get(key, options);
    }
    const { value, error } = field.codec.parse(key);
    if (error) return null;
    const { table } = model;
    if (!table.readByKey) return allRows(model).get(key);
    const found = table.readByKey(value);
    const raw = found instanceof Promise ? await found : found;
    return raw ? table.hydrate(raw) : null;
  }

  static first(options?: LooseOptions): Promise<DynamicRecord | null> {
    return this.all().first(options);
  }

  static last(options?: LooseOptions): Promise<DynamicRecord | null> {
    return this.all().last(options);
  }

  static all(filter?: never): ModelSet {
    if (filter !== undefined) throw filterMisplaced('all');
    return allRows(definitionOf(this));
  }

  static where(condition: unknown, guard?: FilterGuard): ModelSet {
    return this.all().where(condition, guard);
  }

  static for(user: unknown): ModelSet {
    const model = definitionOf(this);
    return scopedSetFor(model, Actor.of(`${model.name}.for`, user));
  }

  static policy(policy: object): void {
    addPolicy(existingDefinition(this) ?? new ModelDefinition(this), policy);
  }

  static on(event: string, callback: (...args: never[]) => unknown): () => void {
    if (!callbackEvents.includes(event)) {
      throw new TypeError(`There is no callback "${event}". ${suggest(event, callbackEvents)}`);
    }
    if (typeof callback !== 'function') throw new TypeError(`${event} needs a function.`);
    return addCallback(this, event, callback as (...args: unknown[]) => unknown);
  }

  static configure(fields: Record<string, FieldSettings | undefined>): void {
    // Static members below a static block do not exist yet, so a first definition is not kept.
    const model = existingDefinition(this) ?? new ModelDefinition(this);
    for (const [name, settings = {}] of Object.entries(fields)) {
      const field = model.requireField(name);
      checkOptions(`${this.name}.configure`, settings, settingNames);
      checkOptionValues(String(field), settings);
      field.configure(settings);
      additionsOf(this).settings.push([name, settings]);
    }
  }
}

ModelRoot satisfies Implementation<ModelStatics>;
