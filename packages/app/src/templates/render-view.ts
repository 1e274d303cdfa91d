import { isMarkup, type Markup } from '@weppy/html';
import type { Context } from '../context.js';
import type { Exchange } from '../exchange.js';
import { isThenable, type MaybePromise } from '../maybe-promise.js';
import type { Runtime } from '../runtime.js';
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

function print(runtime: Runtime, view: View, values: Values, helpers: Helpers): Rendered {
  const { template, fallback } = view;
  const { from } = template;
  const { templates } = runtime;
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
  runtime: Runtime,
  view: View,
  values: Values,
  helpers: Helpers,
): MaybePromise<Rendered> {
  const loading: unknown[] = [];
  for (const key in values) {
    const value = values[key];
    if (isMarkup(value) && value.prepareHtml) loading.push(value.prepareHtml());
  }
  if (loading.length === 0) return print(runtime, view, values, helpers);
  return Promise.all(loading).then(() => print(runtime, view, values, helpers));
}

/** Renders a view for a request: the app's values, the injectors', the request's, then its own. */
export function renderView(exchange: Exchange, view: View): MaybePromise<Rendered> {
  const { context: ctx, runtime } = exchange;
  const url: Context['url'] = (name, values, options) => ctx.url(name, values, options);
  const helpers = { url, T: ctx.translate };
  const finish = (injected: Values): MaybePromise<Rendered> => {
    exchange.injected = injected;
    const values = { ...injected, ...exchange.viewValues, ...view.values };
    return renderValues(runtime, view, values, helpers);
  };
  // Injectors run once a request: a view that falls back to a layout must not lose a flash message.
  if (exchange.injected !== undefined) return finish(exchange.injected);
  const base = { url, T: helpers.T, ctx, language: ctx.language, ...runtime.viewEnv };
  const injected = inject(base, exchange.endpoint.plan.injectors, ctx);
  return injected instanceof Promise ? injected.then(finish) : finish(injected);
}
