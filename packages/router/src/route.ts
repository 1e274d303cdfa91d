import { checkOptions } from '@weppy/options';
import type { UrlOptions } from './building/build-url.js';
import { parseHost, parseScheme } from './origin.js';
import type { NamedValues } from './pattern/params.js';
import type { RouteVariant } from './pattern/variant.js';

/** The values for a URL: by name, by position, or a single one. */
export type RouteValues =
  Readonly<Record<string, unknown>> | readonly unknown[] | string | number | bigint | Date;

/** How a route is matched and built. */
export interface RouteOptions<Defaults = Readonly<Record<string, unknown>>> {
  /** The name for `router.url`; several routes may share it. */
  name?: string;
  /** All methods unless given; GET implies HEAD. */
  methods?: string | readonly string[];
  /** Params for the variables that the path does not give. */
  defaults?: Defaults;
  /** Builds URLs but never matches. */
  buildOnly?: boolean;
  /** The one host to answer on; on any port, unless it names one. */
  hostname?: string;
  schemes?: string | readonly string[];
}

type UrlArguments<Params> =
  Record<never, never> extends NamedValues<Params>
    ? [values?: NamedValues<Params> | readonly unknown[], options?: UrlOptions]
    : [values: NamedValues<Params> | readonly unknown[], options?: UrlOptions];

/** A route's options in checked, canonical form. */
export interface RouteSettings {
  readonly name: string | undefined;
  /** In upper case, as declared; `undefined` means all. */
  readonly methods: readonly string[] | undefined;
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly buildOnly: boolean;
  readonly hostname: string | undefined;
  readonly schemes: readonly string[] | undefined;
}

/** A pattern with the value that it leads to. */
export interface Route<Value = unknown, Params = Record<string, unknown>> extends RouteSettings {
  readonly pattern: string;
  readonly value: Value;
  /** The pattern's variables, in order. */
  readonly paramNames: readonly string[];
  /** The paths that the optional groups allow, the fullest first. */
  readonly variants: readonly RouteVariant[];
  /** Builds a URL that matches back to these values, or throws. */
  url(...args: UrlArguments<Params>): string;
}

const OPTIONS = ['name', 'methods', 'defaults', 'buildOnly', 'hostname', 'schemes'];

function parseMethod(method: string): string {
  if (typeof method !== 'string' || !/^[a-z][a-z_-]*$/i.test(method)) {
    throw new TypeError(`"${method}" is not a method: list them like ['GET', 'POST']`);
  }
  return method.toUpperCase();
}

function readList(
  option: string,
  given: string | readonly string[] | undefined,
  parse: (item: string) => string,
): readonly string[] | undefined {
  if (given === undefined) return undefined;
  const items = [given].flat().map(parse);
  if (items.length === 0) throw new TypeError(`"${option}" is empty: leave it out to allow all`);
  return Object.freeze([...new Set(items)]);
}

/** Checks a route's options. */
export function readRouteOptions(options: RouteOptions): RouteSettings {
  checkOptions('a route', options, OPTIONS, { noun: 'route option' });
  const { name, defaults = {}, buildOnly = false, hostname } = options;
  if (name !== undefined && typeof name !== 'string')
    throw new TypeError('"name" must be a string');
  if (typeof buildOnly !== 'boolean') throw new TypeError('"buildOnly" must be true or false');
  if (typeof defaults !== 'object' || defaults === null || Array.isArray(defaults)) {
    throw new TypeError('"defaults" must be an object');
  }
  if (Object.hasOwn(defaults, '__proto__')) throw new TypeError('A default cannot be __proto__');
  return {
    name,
    methods: readList('methods', options.methods, parseMethod),
    defaults: Object.freeze({ ...defaults }),
    buildOnly,
    hostname: hostname === undefined ? undefined : parseHost(hostname),
    schemes: readList('schemes', options.schemes, parseScheme),
  };
}
