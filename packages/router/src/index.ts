export { buildUrl, type UrlOptions } from './building/build-url.js';
export type {
  RouteConverter,
  RouteConverterArguments,
  RouteConverterFactory,
} from './converters/converter.js';
export type { RouteOrigin } from './origin.js';
export type { RouteConverterTypes, RouteParams } from './pattern/params.js';
export type { RouteVariable, RouteVariant } from './pattern/variant.js';
export type { Route, RouteOptions, RouteValues } from './route.js';
export { type RouteMatch, Router, type RouterOptions } from './router.js';
