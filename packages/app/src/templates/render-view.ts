import { isMarkup, type Markup } from '@weppy/html';
import type { AppState } from '../application/app-state.js';
import type { Context } from '../context/context.js';
import type { RequestInternals } from '../context/request-internals.js';
import { isThenable, type MaybePromise } from '../maybe-promise.js';
import type { InjectorFunction } from './injectors.js';
import type { Helpers } from './templates.js';
import type { View } from './view.js';

type Values = Record<string, unknown>;

/** A page, or what a fallback function gave in its place. */
export type Rendered = string | Markup | View;

function inject(
  values: Values,
  injectors: readonly InjectorFunction[],
  ctx: Context,
): MaybePromise<Values> {
  for (const [index, injector] of injectors.entries()) {
    const added = injector(ctx);
    if (isThenable(added)) {
      const rest = injectors.slice(index + 1);
      return Promise.resolve(added).then((it) => inject(Object.assign(values, it), rest, ctx));
    }
    Object.assign(values, added);
  }
  return values;
}

function print(appState: AppState, view: View, values: Values, helpers: Helpers): Rendered {
  const { template, fallback } = view;
  const { from } = template;
  const { templates } = appState;
  if ('source' in template)
    return templates.render(from.fromSource(template.source), values, helpers);
  if (fallback === undefined || from.find(template.name) !== null) {
    return templates.render(from.require(template.name), values, helpers);
  }
  if (typeof fallback === 'function') return fallback(values);
  return templates.render(from.fromSource(fallback), values, helpers);
}

/** Renders a view whose values are all gathered, once the markup among them has loaded its data. */
export function renderValues(
  appState: AppState,
  view: View,
  values: Values,
  helpers: Helpers,
): MaybePromise<Rendered> {
  const loading: unknown[] = [];
  for (const key in values) {
    const value = values[key];
    if (isMarkup(value) && value.prepareHtml) loading.push(value.prepareHtml());
  }
  if (loading.length === 0) return print(appState, view, values, helpers);
  return Promise.all(loading).then(() => print(appState, view, values, helpers));
}

/** Renders a view for a request: the app's values, the injectors', the request's, then its own. */
export function renderView(internals: RequestInternals, view: View): MaybePromise<Rendered> {
  const { context: ctx, appState } = internals;
  const url: Context['url'] = (name, values, options) => ctx.url(name, values, options);
  const helpers = { url, T: ctx.translate };
  const finish = (injected: Values): MaybePromise<Rendered> => {
    internals.injected = injected;
    const values = { ...injected, ...internals.viewValues, ...view.values };
    return renderValues(appState, view, values, helpers);
  };
  // Injectors run once a request: a view that falls back to a layout must not lose a flash message.
  if (internals.injected !== undefined) return finish(internals.injected);
  const base = { url, T: helpers.T, ctx, language: ctx.language, ...appState.viewEnv };
  const injected = inject(base, internals.endpoint.pipeline.injectors, ctx);
  return injected instanceof Promise ? injected.then(finish) : finish(injected);
}
