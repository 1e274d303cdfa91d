import type { AppRoute } from '@weppy/app';
import type { FieldMeta, ModelMeta, RelationMeta } from '@weppy/orm';
import type { RestSecurityScheme } from '../guards/guard.js';
import type { RestOpenApiFields, RestOpenApiOptions } from '../openapi/resource-options.js';

/** The name of one of a resource's routes. */
export type RestOperation =
  'index' | 'read' | 'create' | 'update' | 'delete' | 'group' | 'stats' | 'sample';

/** One key of a serialised row; `field` is null for a getter or a computed key. */
export interface OutputKey {
  readonly key: string;
  readonly kind: 'field' | 'virtual' | 'computed';
  readonly field: FieldMeta | null;
}

/** What a serializer gives for a row. */
export interface OutputDescription {
  readonly model: ModelMeta;
  readonly keys: readonly OutputKey[];
  /** `plain` is `YYYY-MM-DD HH:MM:SS`, in UTC. */
  readonly datetimes: 'iso' | 'plain';
  readonly openapi: RestOpenApiFields | undefined;
}

/** One key that a body may have. */
export interface InputKey {
  readonly key: string;
  /** Another name for it, which is a reference's own beside `<name>_id`. */
  readonly alias: string | null;
  readonly field: FieldMeta;
  readonly required: boolean;
  /** Whether a function of the user's reads it, so that the field's type may not apply. */
  readonly custom: boolean;
}

/** What a parser takes. */
export interface InputDescription {
  readonly envelope: string | null;
  readonly keys: readonly InputKey[];
  readonly openapi: RestOpenApiFields | undefined;
}

/** A relation that a response may embed, under the relation's name. */
export interface IncludeDescription {
  readonly relation: RelationMeta;
  readonly many: boolean;
  /** Whether it is embedded without being asked for. */
  readonly always: boolean;
  readonly output: OutputDescription;
  readonly includes: readonly IncludeDescription[];
}

/** A query parameter; `field` is set, in place of `schema`, where a field gives the type. */
export interface QueryParameter {
  readonly name: string;
  readonly description: string;
  readonly required?: boolean;
  readonly schema?: Record<string, unknown>;
  readonly field?: FieldMeta;
}

/** Everything that a document generator needs to know of one route. */
export interface RouteDescription {
  /** `module` is `restModule`, and `api` is `RestApi`. */
  readonly protocol: 'module' | 'api';
  readonly operation: RestOperation;
  /** Whether the route is a second way to reach an operation. */
  readonly alias: boolean;
  readonly model: ModelMeta;
  /** The status of a success. */
  readonly status: number;
  /** The path variables that hold the primary key. */
  readonly keyParams: readonly { name: string; field: FieldMeta }[];
  readonly query: readonly QueryParameter[];
  /** The key that holds the row, the rows or the groups. */
  readonly envelope: string | null;
  /** A list's meta block; `schema` is null when the user builds it. */
  readonly meta: { envelope: string; schema: Record<string, unknown> | null } | null;
  readonly output: OutputDescription | null;
  readonly includes: readonly IncludeDescription[];
  readonly input: InputDescription | null;
  /** What `group` and `stats` can be asked about. */
  readonly fields: readonly FieldMeta[];
  /** Whether the answer has an ETag, and which condition the request may carry. */
  readonly etag: boolean;
  readonly condition: { header: 'If-Match' | 'If-None-Match'; required: boolean } | null;
  readonly errors: readonly ErrorDescription[];
  /** Whether the resource's guard refuses a visitor. */
  readonly needsUser: boolean;
  /** Whether the answer depends on what a policy lets the user do. */
  readonly underPolicy: boolean;
  /** Any one of these lets a client in; empty for an open route. */
  readonly security: readonly RestSecurityScheme[];
  /** Whether the user replaced the route's handler. */
  readonly customHandler: boolean;
  readonly openapi: RestOpenApiOptions | undefined;
}

/** A refusal that a route can give; `schema` is null when the user builds the body. */
export interface ErrorDescription {
  readonly status: number;
  readonly type: 'application/json' | 'text/plain' | 'text/html';
  readonly schema: Record<string, unknown> | null;
}

/** The key in a route's `meta` of the function that describes it. */
export const DESCRIBE: unique symbol = Symbol('rest.describe');

/** The description of a route that a resource added, or undefined for any other. */
export function describeRoute(route: AppRoute): RouteDescription | undefined {
  return (route.meta[DESCRIBE] as (() => RouteDescription) | undefined)?.();
}
