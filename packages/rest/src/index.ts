export type { RestApiOptions, RestRegisterOptions } from './api/options.js';
export { RestApi } from './api/rest-api.js';
export type { RestOperation } from './description/route-description.js';
export {
  adminAuthentication,
  apiKeyAuthentication,
  bearerAuthentication,
  customAuthentication,
  type RestAuthenticator,
  readOnlyAuthentication,
  userAuthentication,
} from './guards/authentication.js';
export type { RestGuard, RestGuardOptions } from './guards/guard.js';
export type { RestParser, RestValues } from './input/parser-options.js';
export type {
  RestHandlers,
  RestModule,
  RestPagination,
  RestRoutes,
} from './module/module-types.js';
export type { RestModuleOptions, RestPreset } from './module/options.js';
export { restDefaults } from './module/presets.js';
export { restModule } from './module/rest-module.js';
export { type OpenApiDefinition, type OpenApiDescription, openapi } from './openapi/annotations.js';
export { type DocsModule, docsModule } from './openapi/docs-module.js';
export type { DocsModuleOptions } from './openapi/docs-options.js';
export type { OpenApiDocument } from './openapi/document.js';
export type { OpenApiSchema } from './openapi/json-schema.js';
export type { RestSerializer } from './output/serializer-options.js';
export { RestError } from './rest-error.js';
