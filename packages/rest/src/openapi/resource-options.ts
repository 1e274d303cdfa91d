/** JSON Schemas for the keys of a serializer or a parser whose types cannot be inferred. */
export interface RestOpenApiFields {
  fields?: Record<string, Record<string, unknown>>;
}

/** How a resource appears in the OpenAPI document. */
export interface RestOpenApiOptions {
  /** The name of the resource's entity; by default, the model's. */
  entity?: string;
}
