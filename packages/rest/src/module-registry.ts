import type { App, AppModule } from '@weppy/app';
import type { ModelMeta } from '@weppy/orm';

/** Whether a module is `outer` or lies inside it. */
export function isWithin(module: AppModule | null, outer: AppModule): boolean {
  return module !== null && (module === outer || isWithin(module.parent, outer));
}

/** Keeps what an app's modules say about models, and finds the entries nearest to a module. */
export class ModuleRegistry<
  Entry extends { readonly module: AppModule; readonly model: ModelMeta },
> {
  readonly #byApp = new WeakMap<App, readonly Entry[]>();

  add(entry: Entry): void {
    const { app } = entry.module;
    this.#byApp.set(app, [...this.all(app), entry]);
  }

  /** Every entry of an app, in the order of definition. */
  all(app: App): readonly Entry[] {
    return this.#byApp.get(app) ?? [];
  }

  /** A model's entries in the nearest module around `from` that has any. */
  nearest(from: AppModule, model: ModelMeta): Entry[] {
    const found = this.all(from.app).filter(
      (entry) => entry.model === model && isWithin(entry.module, from),
    );
    return found.length > 0 || from.parent === null ? found : this.nearest(from.parent, model);
  }
}
