import type { Context } from '@weppy/app';
import type { OptionKinds } from '@weppy/options';
import type { DynamicRecord } from '@weppy/orm';
import type { Awaitable, StoredName } from '../names.js';
import type { RestOpenApiFields } from '../openapi/resource-options.js';
import { functionsByName } from '../option-checks.js';

/** Values on their way to a row, by field, before validation. */
export type RestValues<R = DynamicRecord> = { [Name in StoredName<R>]?: unknown };

/** How a request's body becomes the values of a row; every function may be async. */
export interface RestParser<R = DynamicRecord> {
  /** The fields to take; by default, every field that is writable over REST. */
  attributes?: readonly StoredName<R>[];
  /** Added to the attributes. */
  include?: readonly StoredName<R>[];
  /** Taken from the attributes. */
  exclude?: readonly StoredName<R>[];
  /** The key of a JSON body under which the values are. */
  envelope?: string;
  /** Converts a field's value when the body has one; undefined refuses it. */
  values?: { [Name in StoredName<R>]?: (value: unknown, ctx: Context) => unknown };
  /** Makes a field's value from the whole body; undefined leaves the field alone. */
  computed?: {
    [Name in StoredName<R>]?: (params: Record<string, unknown>, ctx: Context) => unknown;
  };
  /** Run last, in order, and change `values` as they like. */
  processors?: readonly ((
    params: Record<string, unknown>,
    values: RestValues<R>,
    ctx: Context,
  ) => Awaitable<unknown>)[];
  openapi?: RestOpenApiFields;
}

/** The kind of each option of a parser. */
export const parserKinds: OptionKinds<RestParser> = {
  attributes: 'names',
  include: 'names',
  exclude: 'names',
  envelope: 'nonEmptyString',
  values: functionsByName,
  computed: functionsByName,
  processors: 'list',
  openapi: 'object',
};
