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
  /** The rules that say the same with fewer variables, thanks to their defaults. */
  readonly shorter: Rule<Value>[] = [];

  constructor(route: Route<Value>, template: Template) {
    const { methods, paramNames, defaults } = route;
    const absent = Object.fromEntries(paramNames.map((name) => [name, null]));
    const implied = Object.entries({ ...absent, ...defaults });
    this.route = route;
    this.template = template;
    this.names = template.variables.map(({ name }) => name);
    this.implied = implied.filter(([name]) => !this.names.includes(name));
    this.methods = methods?.includes('GET')
      ? [...new Set([...methods, 'HEAD'])]
      : methods && [...methods];
  }

  allows(method: string): boolean {
    return this.methods === undefined || this.methods.includes(method);
  }

  /** Names the values found in a path. */
  params(values: readonly unknown[]): Record<string, unknown> {
    const params: Record<string, unknown> = {};
    let index = 0;
    for (const name of this.names) params[name] = values[index++];
    for (const [name, value] of this.implied) params[name] = value;
    return params;
  }
}
