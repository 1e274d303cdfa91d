import type { ModelDefinition } from '../meta/models/definition.js';
import { customStatics } from '../meta/models/lineage.js';
import { isRowSet } from '../statement/query.js';

interface Narrowable {
  where(condition: unknown): unknown;
}

// biome-ignore lint/suspicious/noExplicitAny: TypeScript can extend a type parameter only in this form
type SetClass = new (...args: any[]) => Narrowable;

/** Gives, for each model, a subclass of a set class that has the model's scopes as methods. The `yielding` methods give way to a scope of the same name. */
export function withScopes<Base extends SetClass>(
  base: Base,
  yielding: readonly string[] = [],
): (model: ModelDefinition) => Base {
  const classes = new WeakMap<ModelDefinition, Base>();
  return (model): Base => {
    const known = classes.get(model);
    if (known) return known;
    const names = [...customStatics(model.model)]
      .filter(
        ([name, member]) =>
          typeof member.value === 'function' &&
          (!(name in base.prototype) || yielding.includes(name)),
      )
      .map(([name]) => name);
    const scoped = names.length === 0 ? base : class extends base {};
    for (const name of names.filter((one) => one !== 'then')) {
      function value(this: Narrowable, ...args: unknown[]): unknown {
        const set = Reflect.get(model.model, name).apply(model.model, args);
        if (isRowSet(set)) return this.where(set);
        throw new TypeError(`${model.name}.${name} is not a scope: it does not return a set.`);
      }
      Object.defineProperty(scoped.prototype, name, { value });
    }
    classes.set(model, scoped);
    return scoped;
  };
}
