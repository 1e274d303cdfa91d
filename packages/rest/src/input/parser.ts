import type { Context } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { FieldMeta, ModelMeta } from '@weppy/orm';
import { RuleMessage, ruleMessages } from '@weppy/validation';
import type { InputDescription, InputKey } from '../description/route-description.js';
import { takesFile } from '../field-text.js';
import { isJsonObject } from '../json-object.js';
import { checkListed } from '../option-checks.js';
import { RestError } from '../rest-error.js';
import { modelStyle, type WireStyle, wireName } from '../wire-style.js';
import type { FormBody, RequestBody } from './body.js';
import { fromFormValue, isEmptyFileInput, withoutEmbedded } from './field-input.js';
import { type PartValue, valueOfParts } from './form-parts.js';
import { type FormKeys, findJsonPart } from './json-part.js';
import { parserKinds, type RestParser, type RestValues } from './parser-options.js';

/** The two writes that have a body. */
export type WriteKind = 'create' | 'update';

function fieldsOf(model: ModelMeta, options: RestParser): FieldMeta[] {
  const { attributes = [], include = [], exclude = [], values = {}, computed = {} } = options;
  const owner = `A parser of ${model.name}`;
  const settable = model.fields.filter((field) => !field.computed).map((field) => field.name);
  checkListed(owner, [...attributes, ...include, ...Object.keys(computed)], settable);
  checkListed(
    owner,
    exclude,
    model.fields.map((field) => field.name),
  );
  const fields = model.fields.filter((field) => {
    const base =
      attributes.length > 0 ? attributes.includes(field.name) : field.access('rest').writable;
    return (base || include.includes(field.name)) && !exclude.includes(field.name);
  });
  checkListed(
    `The values option of a parser of ${model.name}`,
    Object.keys(values),
    fields.map((field) => field.name),
  );
  return fields;
}

const own = (params: Record<string, unknown>, key: string | null): unknown =>
  key !== null && Object.hasOwn(params, key) ? params[key] : undefined;

function givenValue(params: Record<string, unknown>, { key, alias, field }: InputKey): unknown {
  const value = own(params, key);
  const other = own(params, alias);
  if (value === undefined) return other;
  // A row or a null beside the key is what an include put there.
  if (typeof other === 'object' || other === undefined || other === value) return value;
  if (typeof value !== 'object' && String(other) === String(value)) return value;
  throw new RestError(400, { [field.name]: `${key} and ${alias} differ. Send one of them.` });
}

async function toFieldValue(field: FieldMeta, { value, isJson }: PartValue): Promise<unknown> {
  return isJson ? withoutEmbedded(field, value) : fromFormValue(field, value);
}

/** Turns a body into values for a model's fields. */
export class Parser {
  readonly #options: RestParser;
  readonly #keys: Record<WriteKind, readonly InputKey[]>;
  readonly #formKeys: FormKeys;

  constructor(model: ModelMeta, options: RestParser = {}, style: WireStyle = modelStyle) {
    checkOptions(`a parser of ${model.name}`, options, parserKinds);
    const { values = {}, computed = {}, processors = [] } = options;
    const create = fieldsOf(model, options).map((field) => {
      const key = wireName(field, style);
      const derived = Object.hasOwn(computed, field.name);
      const custom = derived || Object.hasOwn(values, field.name);
      const required = field.required && !derived && processors.length === 0;
      return { key, alias: key === field.name ? null : field.name, field, required, custom };
    });
    const update = create.filter(({ field }) => !field.primaryKey);
    const names = model.fields.flatMap((field) =>
      [field.name, wireName(field, style)].map((name) => [name, field] as const),
    );
    this.#formKeys = {
      fields: new Map(names),
      envelope: options.envelope,
      readByUser: processors.length + Object.keys(computed).length > 0,
    };
    this.#options = options;
    this.#keys = { create, update: update.map((key) => ({ ...key, required: false })) };
  }

  describe(kind: WriteKind): InputDescription {
    const { envelope = null, openapi } = this.#options;
    return { envelope, keys: this.#keys[kind], openapi };
  }

  /** The values in a body, without those of the fields that are `readOnly` for its sender. */
  async parse(
    body: RequestBody,
    kind: WriteKind,
    ctx: Context,
    readOnly: readonly string[] = [],
  ): Promise<RestValues> {
    const { values: converters, computed, processors = [] } = this.#options;
    const { params, form } = body.form
      ? await this.#withJsonPart(body.params, body.form)
      : this.#unwrap(body);
    const values: RestValues = {};
    for (const key of this.#keys[kind]) {
      const { field } = key;
      if (readOnly.includes(field.name)) continue;
      const given = givenValue(params, key);
      const parts = form?.parts.get(key.key) ?? form?.parts.get(key.alias ?? key.key);
      if (given === undefined || (parts && isEmptyFileInput(field, given))) continue;
      const convert = key.custom ? converters?.[field.name] : undefined;
      if (convert) values[field.name] = await convert(given, ctx);
      else if (parts)
        values[field.name] = await toFieldValue(field, await valueOfParts(field, parts));
      else values[field.name] = withoutEmbedded(field, given);
      if (values[field.name] === undefined) {
        throw new RestError(422, { [field.name]: new RuleMessage(ruleMessages.invalid) });
      }
    }
    for (const [name, compute] of computed ? Object.entries(computed) : []) {
      const value = await compute?.(params, ctx);
      if (value !== undefined) values[name] = value;
    }
    for (const process of processors) await process(params, values, ctx);
    for (const name of readOnly) delete values[name];
    return values;
  }

  /** Lays a form's JSON part over its other fields; `form` keeps the parts that still count. */
  async #withJsonPart(params: RequestBody['params'], form: FormBody): Promise<RequestBody> {
    const { fields, envelope = null } = this.#formKeys;
    const whole = await findJsonPart(form, this.#formKeys);
    if (whole === undefined) return { params, form };
    const inner = own(whole, envelope);
    const json = isJsonObject(inner) ? inner : whole;
    const kept = [...form.parts].filter(([key, [part]]) => {
      const field = fields.get(key);
      const isUpload = part?.value instanceof File && (!field || takesFile(field));
      return (isUpload && key !== form.jsonField) || !Object.hasOwn(json, key);
    });
    const fromForm = Object.fromEntries(kept.map(([key]) => [key, params[key]]));
    return { params: { ...json, ...fromForm }, form: { parts: new Map(kept) } };
  }

  #unwrap({ params }: RequestBody): RequestBody {
    const { envelope } = this.#options;
    if (envelope === undefined) return { params };
    const inner = own(params, envelope);
    if (isJsonObject(inner)) return { params: inner };
    throw new RestError(400, { [envelope]: `The body must have an object under "${envelope}".` });
  }
}
