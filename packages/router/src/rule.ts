import { interned, NONE } from './compact.js';
import { isPlain } from './path-text.js';
import type { Template } from './pattern/pattern.js';
import type { Route } from './route.js';

/** One form of a route: its pattern with each optional group either present or absent. */
export class Rule<Value = unknown> {
  readonly route: Route<Value>;
  readonly template: Template;
  readonly names: readonly string[];
  /** The params that the path does not give: defaults, and null for absent groups. */
  readonly implied: readonly (readonly [name: string, value: unknown])[];
  /** The route's methods, with the HEAD that GET implies. */
  readonly methods: readonly string[] | undefined;
  /** Whether its literal text can be compared with a path that has not been decoded. */
  readonly plain: boolean;
  /** The rules that say the same with fewer variables, thanks to their defaults. */
  shorter: readonly Rule<Value>[] = NONE;

  constructor(route: Route<Value>, template: Template) {
    const { methods, paramNames, defaults } = route;
    const absent = Object.fromEntries(paramNames.map((name) => [name, null]));
    const names = interned(template.variables.map(({ name }) => name));
    const implied = Object.entries({ ...absent, ...defaults }).filter(
      ([name]) => !names.includes(name),
    );
    this.route = route;
    this.template = template;
    this.plain = template.texts.every(isPlain);
    this.names = names;
    this.implied = implied.length > 0 ? implied : NONE;
    this.methods = methods && interned(methods.includes('GET') ? [...methods, 'HEAD'] : methods);
  }

  allows(method: string): boolean {
    const { methods } = this;
    return methods === undefined || methods[0] === method || methods.includes(method);
  }

  /** Names the values found in a path. */
  params(values: readonly unknown[]): Record<string, unknown> {
    const params: Record<string, unknown> = {};
    const { names, implied } = this;
    // The engine caches a property name for each assignment, so the common two get their own.
    if (names.length > 0) params[names[0] as string] = values[0];
    if (names.length > 1) params[names[1] as string] = values[1];
    for (let index = 2; index < names.length; index++)
      params[names[index] as string] = values[index];
    if (implied.length > 0) for (const [name, value] of implied) params[name] = value;
    return params;
  }
}
