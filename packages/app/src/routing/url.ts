import { checkOptions } from '@weppy/options';
import { buildUrl, type Route, type RouteValues, type UrlOptions } from '@weppy/router';
import type { AppState } from '../application/app-state.js';
import type { RequestInternals } from '../context/request-internals.js';
import type { RouteGroup } from './route-group.js';

/** The options of `url()`. */
export interface AppUrlOptions extends Omit<UrlOptions, 'prefix' | 'origin'> {
  /** Link to the page in this language, in an app with `languageInUrl`. */
  language?: string;
  /** Include the scheme and the host. */
  absolute?: boolean;
}

const KEYS = ['query', 'anchor', 'scheme', 'host', 'sign', 'language', 'absolute'];

/** `/it` for Italian; nothing for the default language, or if URLs carry none. */
export function languagePrefix({ translations }: AppState, tag: string | undefined): string {
  if (tag === undefined) return '';
  const language = translations.find(tag);
  if (language === undefined) {
    const offered = translations.languages.join(', ');
    throw new RangeError(`"${tag}" is not one of the app's languages: ${offered}.`);
  }
  return translations.inUrl && language !== translations.defaultLanguage ? `/${language}` : '';
}

function publicOrigin(
  { settings, address }: AppState,
  internals?: RequestInternals,
): string | undefined {
  const fallback = settings.debug ? address : undefined;
  return settings.baseOrigin ?? internals?.context.request.origin ?? fallback;
}

function originParts(origin: string | undefined): UrlOptions['origin'] {
  if (origin === undefined) return undefined;
  const [scheme, host] = origin.split('://');
  return { scheme, host };
}

/** `.name` as seen from a module, and `name.0` as the first path of `name`. */
function fullName(group: RouteGroup, name: string): string {
  const full = name.startsWith('.') ? group.qualify(name.slice(1)) : name;
  return full.endsWith('.0') ? full.slice(0, -2) : full;
}

function staticValues(version: string, values: RouteValues | undefined): RouteValues {
  const file = values && typeof values === 'object' ? Object.values(values).join('/') : values;
  if (typeof file !== 'string') throw new TypeError("url('static', file) needs the file's path.");
  return [version + file.replace(/^\//, '')];
}

/** Builds the URL of a rule, a route's name or a literal path, from inside a request or not. */
export function urlFor(
  group: RouteGroup,
  target: string | Route,
  values?: RouteValues,
  options: AppUrlOptions = {},
  internals?: RequestInternals,
): string {
  const { appState } = group;
  checkOptions('url()', options, KEYS);
  if (!target)
    throw new TypeError("url() takes a route's name, or a path that starts with a slash.");
  const name = typeof target === 'string' ? fullName(group, target) : '';
  const version = appState.staticVersions.get(name);
  const current = appState.translations.inUrl ? internals?.context.language : undefined;
  const language = version === undefined ? (options.language ?? current) : undefined;
  const { query, anchor, scheme, host, sign } = options;
  const basePath = internals?.context.request.basePath ?? appState.settings.basePath;
  const prefix = basePath + appState.settings.prefix + languagePrefix(appState, language);
  const origin =
    internals && !(options.absolute || scheme || host)
      ? internals.context.request
      : originParts(publicOrigin(appState, internals));
  const urlOptions: UrlOptions = { query, anchor, scheme, host, sign, prefix, origin };

  let url: string;
  if (typeof target !== 'string') url = target.url(values as never, urlOptions);
  else if (version !== undefined)
    url = appState.router.url(name, staticValues(version, values), urlOptions);
  else if (!name.startsWith('/')) url = appState.router.url(name, values, urlOptions);
  else if (values === undefined) url = buildUrl(name, urlOptions);
  else
    throw new TypeError(`url('${name}') is a path, so it takes no values. Use the query option.`);

  if (!options.absolute || !url.startsWith('/')) return url;
  if (origin === undefined) {
    throw new Error(
      "An absolute URL needs the app's public address: new App({ baseUrl: 'https://example.com' }).",
    );
  }
  return url.startsWith('//')
    ? `${origin.scheme}:${url}`
    : `${origin.scheme}://${origin.host}${url}`;
}
