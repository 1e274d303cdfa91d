import type { Context } from '@weppy/app';
import type { FieldMeta, ModelMeta } from '@weppy/orm';
import { RuleMessage, ruleMessages } from '@weppy/validation';
import { checkNames, checkOptions } from '../check-options.js';
import type { InputDescription, InputKey } from '../description/route-description.js';
import { isJsonObject } from '../json-object.js';
import { modelStyle, type WireStyle, wireName } from '../output/wire-style.js';
import { RestError } from '../rest-error.js';
import type { RequestBody } from './body.js';
import { fromFormValue, isEmptyFileInput, withoutEmbedded, withoutUtcMark } from './field-input.js';
import { parserKinds, type RestParser, type RestValues } from './parser-options.js';

/** The two writes that have a body. */
export type WriteKind = 'create' | 'update';

function fieldsOf(model: ModelMeta, options: RestParser): FieldMeta[] {
  const { attributes = [], include = [], exclude = [], values = {}, computed = {} } = options;
  const owner = `A parser of ${model.name}`;
  const settable = model.fields.filter((field) => !field.computed).map((field) => field.name);
  checkNames(owner, [...attributes, ...include, ...Object.keys(computed)], settable);
  checkNames(
    owner,
    exclude,
    model.fields.map((field) => field.name),
  );
  const fields = model.fields.filter((field) => {
    const base =
      attributes.length > 0 ? attributes.includes(field.name) : field.access('rest').writable;
    return (base || include.includes(field.name)) && !exclude.includes(field.name);
  });
  checkNames(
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

/** Turns a body into values for a model's fields. */
export class Parser {
  readonly #options: RestParser;
  readonly #keys: Record<WriteKind, readonly InputKey[]>;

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
    this.#options = options;
    this.#keys = { create, update: update.map((key) => ({ ...key, required: false })) };
  }

  describe(kind: WriteKind): InputDescription {
    const { envelope = null, openapi } = this.#options;
    return { envelope, keys: this.#keys[kind], openapi };
  }

  async parse(body: RequestBody, kind: WriteKind, ctx: Context): Promise<RestValues> {
    const { values: converters, computed, processors = [] } = this.#options;
    const params = this.#unwrap(body);
    const values: RestValues = {};
    for (const key of this.#keys[kind]) {
      const { field } = key;
      const given = givenValue(params, key);
      if (given === undefined || (body.isForm && isEmptyFileInput(field, given))) continue;
      const convert = key.custom ? converters?.[field.name] : undefined;
      if (convert) values[field.name] = await convert(given, ctx);
      else if (body.isForm) values[field.name] = await fromFormValue(field, given);
      else values[field.name] = withoutEmbedded(field, withoutUtcMark(field, given));
      if (values[field.name] === undefined) {
        throw new RestError(422, { [field.name]: new RuleMessage(ruleMessages.invalid) });
      }
    }
    for (const [name, compute] of computed ? Object.entries(computed) : []) {
      const value = await compute?.(params, ctx);
      if (value !== undefined) values[name] = value;
    }
    for (const process of processors) await process(params, values, ctx);
    return values;
  }

  #unwrap({ params, isForm }: RequestBody): Record<string, unknown> {
    const { envelope } = this.#options;
    if (envelope === undefined || isForm) return params;
    const inner = own(params, envelope);
    if (isJsonObject(inner)) return inner;
    throw new RestError(400, { [envelope]: `The body must have an object under "${envelope}".` });
  }
}
