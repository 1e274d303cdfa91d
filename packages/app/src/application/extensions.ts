import { checkOptions } from '@weppy/options';
import type { App } from './app.js';

/** A package of routes, pipes, commands or translations that installs itself in an app. */
export interface AppExtension<Config extends object = object, Api = unknown> {
  readonly name: string;
  /** Every setting that the extension has, with its default. */
  readonly defaults?: Config;
  load(app: App, config: Config): Api;
}

/** Loads an extension that is not among `loaded` yet, with its settings over its defaults. */
export function loadExtension<Config extends object, Api>(
  app: App,
  loaded: Set<string>,
  extension: AppExtension<Config, Api>,
  config: Partial<Config>,
): Api {
  if (typeof extension?.name !== 'string' || typeof extension.load !== 'function') {
    throw new TypeError('An extension is an object with a name and a load(app, config) method.');
  }
  const { name, defaults } = extension;
  if (loaded.has(name)) throw new Error(`The extension "${name}" is already loaded.`);
  if (defaults) checkOptions(`the extension "${name}"`, config, Object.keys(defaults));
  loaded.add(name);
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  return extension.load(app, { ...defaults, ...Object.fromEntries(given) } as Config);
}
