import { definitionOf } from '../meta/models/definition.js';
import { customStatics, lineageOf, origins } from '../meta/models/lineage.js';
import { allRows, ModelSet } from './model-set.js';

/** Whether a static member was written as a method. */
export function isMethod(member: PropertyDescriptor): boolean {
  return typeof member.value === 'function' && !member.enumerable;
}

/** A base's static method that gives the rows of the model that calls it, though it names the base. */
export function forDerivedModels(method: (...args: unknown[]) => unknown): PropertyDescriptor {
  function value(this: object, ...args: unknown[]): unknown {
    const result = method.apply(this, args);
    const ofBase = result instanceof ModelSet && result.model !== this;
    if (!ofBase || !lineageOf(this).includes(result.model)) return result;
    return allRows(definitionOf(this)).where(result);
  }
  return { value, writable: true, configurable: true };
}

/** Does for `class Page extends Base` what `Model(Base)` does for the scopes that it inherits. */
export function inheritScopes(model: object): void {
  if (origins.has(Object.getPrototypeOf(model))) return;
  for (const [name, member] of customStatics(model)) {
    if (isMethod(member) && !Object.hasOwn(model, name)) {
      Object.defineProperty(model, name, forDerivedModels(member.value));
    }
  }
}
