import type { Context } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { DynamicRecord, FieldMeta, ModelMeta } from '@weppy/orm';
import type { OutputDescription, OutputKey } from '../description/route-description.js';
import { checkListed } from '../option-checks.js';
import { canBeHidden } from '../policy/rules.js';
import { NO_FIELDS } from '../policy/user-access.js';
import { isReadable, modelStyle, plainInstant, type WireStyle, wireName } from '../wire-style.js';
import { hashesOf } from './password-hashes.js';
import { PublicValues } from './public-value.js';
import { type RestSerializer, serializerKinds } from './serializer-options.js';

/** A row as it is sent. */
export type RowJson = Record<string, unknown>;

/** Has the last word on a serialised row. */
export type Finisher = (row: DynamicRecord, data: RowJson, ctx: Context) => unknown;

type Compute = (row: DynamicRecord, ctx: Context) => unknown;

function attributesOf(model: ModelMeta, options: RestSerializer): string[] {
  const { attributes = [], include = [], exclude = [], computed = {} } = options;
  const known = [...model.fields.map((field) => field.name), ...model.virtuals];
  const named = [...attributes, ...include];
  checkListed(`A serializer of ${model.name}`, [...named, ...exclude], known);
  const password = named.find((name) => model.field(name)?.type === 'password');
  if (password !== undefined) {
    throw new TypeError(
      `${model.name}.${password} is a password, which is never shown. Remove it.`,
    );
  }
  const visible = model.fields.filter(isReadable).map((field) => field.name);
  const names = new Set([...(attributes.length > 0 ? attributes : visible), ...include]);
  return [...names].filter((name) => !exclude.includes(name) && !Object.hasOwn(computed, name));
}

function compileFields(
  model: ModelMeta,
  fields: readonly FieldMeta[],
  style: WireStyle,
): (row: DynamicRecord) => RowJson {
  const serialize = model.serializer(fields.map((field) => field.name));
  const steps = fields.map((field) => ({
    name: field.name,
    key: wireName(field, style),
    plain: field.type === 'datetime' && style.datetimes === 'plain',
  }));
  if (steps.every(({ name, key, plain }) => name === key && !plain)) return serialize;
  return (row) => {
    const values = serialize(row);
    const json: RowJson = {};
    for (const { name, key, plain } of steps) {
      json[key] = plain ? plainInstant(values[name]) : values[name];
    }
    return json;
  };
}

/** Turns a model's rows into JSON data. */
export class Serializer {
  readonly description: OutputDescription;
  readonly preload: readonly string[];
  readonly #options: RestSerializer;
  readonly #fields: readonly FieldMeta[];
  readonly #stored: (row: DynamicRecord) => RowJson;
  readonly #computed: readonly [string, Compute][];
  readonly #finishers: readonly Finisher[];

  constructor(
    model: ModelMeta,
    options: RestSerializer = {},
    style: WireStyle = modelStyle,
    finishers: readonly Finisher[] = [],
  ) {
    checkOptions(`a serializer of ${model.name}`, options, serializerKinds);
    const { computed = {}, preload = [], openapi } = options;
    checkListed(
      `The preload of ${model.name}`,
      preload.map((path) => path.split('.', 1).join()),
      model.relations.map((relation) => relation.name),
    );
    const names = attributesOf(model, options);
    const virtuals = names.filter((name) => !model.field(name));
    this.preload = preload;
    this.#options = options;
    this.#fields = names.flatMap((name) => model.field(name) ?? []);
    this.#stored = compileFields(model, this.#fields, style);
    this.#computed = [
      ...virtuals.map((name): [string, Compute] => [name, (row) => row[name]]),
      ...Object.entries(computed),
    ];
    this.#finishers = finishers;
    const keys: OutputKey[] = [
      ...this.#fields.map((field) => ({
        key: wireName(field, style),
        kind: 'field' as const,
        field,
      })),
      ...virtuals.map((key) => ({ key, kind: 'virtual' as const, field: null })),
      ...Object.keys(computed).map((key) => ({ key, kind: 'computed' as const, field: null })),
    ];
    this.description = { model, keys, datetimes: style.datetimes, openapi };
  }

  /** A serializer, in the given style, that shows only what all of these show. */
  static common(first: Serializer, others: readonly Serializer[], style: WireStyle): Serializer {
    const { model } = first.description;
    const shared = (name: string): boolean =>
      others.every((it) => it.shows(name) || it.#computed.some(([key]) => key === name));
    const hidden = model.fields.filter(({ name }) =>
      [first, ...others].some((it) => !it.shows(name)),
    );
    const options = {
      ...first.#options,
      exclude: [
        ...(first.#options.exclude ?? []),
        ...hidden.map((field) => field.name),
        ...model.virtuals.filter((name) => !shared(name)),
      ],
      computed: Object.fromEntries(
        Object.entries(first.#options.computed ?? {}).filter(([key]) => shared(key)),
      ),
    };
    return new Serializer(
      model,
      options,
      style,
      [first, ...others].flatMap((it) => it.#finishers),
    );
  }

  /** Whether rows are serialised without any code of the user's. */
  get isPlain(): boolean {
    return this.#computed.length === 0 && this.#finishers.length === 0;
  }

  /** Whether a field's own value is in the output. */
  shows(name: string): boolean {
    return this.#fields.some((field) => field.name === name);
  }

  /** One row; `hidden` names fields that it may still have, if it was not read as the user. */
  one(row: DynamicRecord, ctx: Context, hidden = NO_FIELDS): RowJson | Promise<RowJson> {
    if (this.isPlain && hidden.length === 0) return this.#stored(row);
    return this.#complete([row], ctx, hidden).then(([json]) => json as RowJson);
  }

  many(
    rows: readonly DynamicRecord[],
    ctx: Context,
    hidden = NO_FIELDS,
  ): RowJson[] | Promise<RowJson[]> {
    if (!this.isPlain || hidden.length > 0) return this.#complete(rows, ctx, hidden);
    const list: RowJson[] = [];
    for (const row of rows) list.push(this.#stored(row));
    return list;
  }

  /** All that is shown of a row that the user may not read. */
  keyAlone(row: DynamicRecord): RowJson {
    const json = this.#stored(row);
    const keys = this.description.keys.filter(({ field }) => field?.primaryKey);
    return Object.fromEntries(keys.map(({ key }) => [key, json[key]]));
  }

  async #complete(
    rows: readonly DynamicRecord[],
    ctx: Context,
    hidden: readonly string[],
  ): Promise<RowJson[]> {
    const { model, keys } = this.description;
    const withheld = keys.filter(({ field }) => field && hidden.includes(field.name));
    const values = new PublicValues(ctx);
    const list: RowJson[] = [];
    for (const row of rows) {
      const hashes = hashesOf(model, row);
      let json = this.#stored(row);
      for (const { key } of withheld) delete json[key];
      for (const [key, compute] of this.#computed) {
        // A key that takes a field's place is hidden with it.
        if (canBeHidden(model, key) && (row[key] === undefined || hidden.includes(key))) continue;
        json[key] = values.copy(await compute(row, ctx), hashes) ?? null;
      }
      for (const finish of this.#finishers) {
        await values.applyPolicies();
        json = values.copy((await finish(row, json, ctx)) ?? json, hashes) as RowJson;
      }
      list.push(json);
    }
    await values.applyPolicies();
    return list;
  }
}
