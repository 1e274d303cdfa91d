import type { App, AppModule } from '@weppy/app';
import type { ModelMeta } from '@weppy/orm';
import type { Resource } from './resource.js';

const byApp = new WeakMap<App, Resource[]>();

/** Every resource of an app, in the order of definition. */
export function resourcesOf(app: App): Resource[] {
  const resources = byApp.get(app) ?? [];
  byApp.set(app, resources);
  return resources;
}

/** Whether a module is `outer` or lies inside it. */
export function isWithin(module: AppModule | null, outer: AppModule): boolean {
  return module !== null && (module === outer || isWithin(module.parent, outer));
}

/** A model's resources in the nearest module around `from` that has any. */
export function nearestResources(from: AppModule, model: ModelMeta): Resource[] {
  const found = resourcesOf(from.app).filter(
    (resource) => resource.model === model && isWithin(resource.module, from),
  );
  return found.length > 0 || from.parent === null ? found : nearestResources(from.parent, model);
}
