import type { AppModule } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { ModelMeta } from '@weppy/orm';
import { isWithin } from '../module-registry.js';
import { callbackKinds } from '../resource/options.js';
import { resourceRegistry } from '../resource/registry.js';
import { modelStyle } from '../wire-style.js';
import { moduleKinds, type RestModuleOptions, type RestPreset } from './options.js';

type Loose = Record<string, unknown>;
type Callback = (...args: unknown[]) => unknown;

const defaults = new WeakMap<AppModule, RestPreset[]>();

/**
 * Sets options for every `restModule` that is made afterwards in an app or a module.
 *
 * @example
 * ```ts
 * restDefaults(app, { auth: userAuthentication(auth), maxPageSize: 100 });
 * restModule(app, Post);
 * ```
 */
export function restDefaults<Base>(parent: AppModule<Base>, preset: RestPreset): void {
  const module = parent as AppModule;
  if (typeof preset !== 'function') checkOptions('restDefaults', preset, moduleKinds);
  const earlier = resourceRegistry
    .all(module.app)
    .find((it) => isWithin(it.module, module) && it.shape.style === modelStyle);
  if (earlier) {
    throw new Error(`Call restDefaults before making the REST module "${earlier.module.name}".`);
  }
  defaults.set(module, [...(defaults.get(module) ?? []), preset]);
}

function defaultsFor(module: AppModule | null): RestPreset[] {
  return module ? [...defaultsFor(module.parent), ...(defaults.get(module) ?? [])] : [];
}

function combine(name: string, earlier: unknown, later: unknown): unknown {
  if (earlier === undefined) return later;
  if (Object.hasOwn(callbackKinds, name)) {
    return async (...args: unknown[]): Promise<void> => {
      await (earlier as Callback)(...args);
      await (later as Callback)(...args);
    };
  }
  if (name === 'pipeline') return [earlier, later].flat();
  if (name === 'pipelines') return overlay(earlier as Loose, later as Loose, 'pipeline');
  const byKey = name === 'handlers' || name === 'related' || name === 'filterLimits';
  return byKey ? overlay(earlier as Loose, later as Loose, 'value') : later;
}

function overlay(earlier: Loose, later: Loose, treatAs?: string): Loose {
  const merged = { ...earlier };
  for (const [name, value] of Object.entries(later)) {
    if (value !== undefined) merged[name] = combine(treatAs ?? name, merged[name], value);
  }
  return merged;
}

function layersOf(model: ModelMeta, preset: RestPreset): Loose[] {
  const options = typeof preset === 'function' ? preset(model.model) : preset;
  checkOptions(`restModule(${model.name})`, options, moduleKinds);
  const { preset: inner = [], ...own } = options;
  return [...[inner].flat().flatMap((it) => layersOf(model, it)), own];
}

/** A module's options over its presets and defaults: pipes and callbacks add up, the rest replace. */
export function mergeOptions(
  parent: AppModule,
  model: ModelMeta,
  options: RestModuleOptions,
): RestModuleOptions {
  const layers = [...defaultsFor(parent), options].flatMap((it) => layersOf(model, it));
  return layers.reduce((merged, layer) => overlay(merged, layer), {});
}
