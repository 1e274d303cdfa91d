import type { Context } from '@weppy/app';
import type { OptionKinds } from '@weppy/options';
import type { DynamicRecord } from '@weppy/orm';
import type { AttributeName, RelationPath, StoredName } from '../names.js';
import type { RestOpenApiFields } from '../openapi/resource-options.js';
import { functionsByName } from '../option-checks.js';

/** Which keys a row has in a response. */
export interface RestSerializer<R = DynamicRecord> {
  /** The fields and getters to show; by default, every field that is readable over REST. */
  attributes?: readonly AttributeName<R>[];
  /** Added to the attributes. */
  include?: readonly AttributeName<R>[];
  /** Taken from the attributes. */
  exclude?: readonly (AttributeName<R> | StoredName<R>)[];
  /** Further keys, each made by a function that may be async. */
  computed?: Record<string, (row: R, ctx: Context) => unknown>;
  /** The relations that computed keys read, loaded with one query for the whole page. */
  preload?: readonly RelationPath<R>[];
  openapi?: RestOpenApiFields;
}

/** The kind of each option of a serializer. */
export const serializerKinds: OptionKinds<RestSerializer> = {
  attributes: 'names',
  include: 'names',
  exclude: 'names',
  computed: functionsByName,
  preload: 'names',
  openapi: 'object',
};
