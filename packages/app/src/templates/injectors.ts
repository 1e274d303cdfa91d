import type { Context } from '../context/context.js';
import type { MaybePromise } from '../maybe-promise.js';

/** Gives values for the template that a request is about to render. */
export type InjectorFunction = (ctx: Context) => MaybePromise<object | undefined>;

/** Values for templates: an object, under its `namespace` if it has one, or a function. */
export type Injector = InjectorFunction | object;

/** An object's own values, and the methods and getters of its class. */
function membersOf(injector: object): object {
  const members: Record<string, unknown> = {};
  for (let it = injector; it && it !== Object.prototype; it = Object.getPrototypeOf(it)) {
    for (const key of Object.getOwnPropertyNames(it)) {
      if (key === 'constructor') continue;
      const value = Reflect.get(injector, key);
      members[key] = typeof value === 'function' && it !== injector ? value.bind(injector) : value;
    }
  }
  return members;
}

function toFunction(injector: Injector): InjectorFunction {
  if (typeof injector === 'function') return injector as InjectorFunction;
  if (typeof injector !== 'object' || injector === null) {
    throw new TypeError('An injector is an object of values, or a function that returns one.');
  }
  const { namespace } = injector as { namespace?: unknown };
  if (typeof namespace === 'string') return () => ({ [namespace]: injector });
  if (Object.getPrototypeOf(injector) === Object.prototype) return () => injector;
  return () => membersOf(injector);
}

/** Checks a list of injectors, and gives each as a function. */
export function toInjectors(injectors: readonly Injector[] = []): InjectorFunction[] {
  if (!Array.isArray(injectors)) throw new TypeError('injectors must be a list: [injector].');
  return injectors.map(toFunction);
}
