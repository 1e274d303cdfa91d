import type { AppRoute } from '@weppy/app';
import { pascalCase } from './components.js';
import type { OpenApiSchema } from './json-schema.js';
import type { Operation, Parameter } from './operation.js';

type Variant = AppRoute['rules'][number]['variants'][number];

/** The methods that a path item has room for. */
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const VARIABLE = /\{([^}]*)\}/g;

function variableSchema({ converter, args }: Variant['variables'][number]): OpenApiSchema {
  const { min, max, signed, length, minlength = length, maxlength = length } = args.named;
  const bounds = { minimum: min ?? (signed ? undefined : 0), maximum: max };
  if (converter === 'int') return { type: 'integer', ...bounds };
  if (converter === 'float') return { type: 'number', ...bounds };
  if (converter === 'date' || converter === 'uuid') return { type: 'string', format: converter };
  if (converter === 'any') return { type: 'string', enum: args.positional.map(String) };
  return { type: 'string', minLength: minlength, maxLength: maxlength };
}

/** The paths of one document. */
export class Paths {
  readonly items: Record<string, Record<string, Operation>> = {};
  readonly #prefix: string;
  readonly #basePath: string;
  readonly #byShape = new Map<string, string>();
  readonly #ids = new Set<string>();

  constructor(prefix: string, basePath: string) {
    this.#prefix = prefix;
    this.#basePath = basePath;
  }

  /** Adds an operation on each path that a route answers on; `renames` gives variables better names. */
  add(
    route: AppRoute,
    method: string,
    operation: Operation,
    renames: ReadonlyMap<string, string>,
  ): void {
    const verb = method.toLowerCase();
    for (const { variants, hostname, buildOnly } of METHODS.includes(verb) ? route.rules : []) {
      for (const variant of buildOnly ? [] : variants) {
        const path = this.#pathOf(variant, renames);
        const names = [...path.matchAll(VARIABLE)].map((match) => match[1] as string);
        const variables = variant.variables.map((variable, at): Parameter => {
          const stated = operation.parameters.find(
            (it) => it.in === 'path' && it.name === variable.name,
          );
          const name = names[at] ?? variable.name;
          return { schema: variableSchema(variable), ...stated, name, in: 'path', required: true };
        });
        this.items[path] ??= {};
        this.items[path][verb] ??= {
          ...operation,
          operationId: this.#identify(operation.operationId, route, verb, path),
          parameters: [...variables, ...operation.parameters.filter((it) => it.in !== 'path')],
          servers: hostname === undefined ? undefined : [{ url: `//${hostname}${this.#basePath}` }],
        };
      }
    }
  }

  /** Paths that differ only in the names of their variables must be one path. */
  #pathOf({ template, variables }: Variant, renames: ReadonlyMap<string, string>): string {
    const shape = template.replace(VARIABLE, '{}');
    const renamed = template.replace(VARIABLE, (whole, name: string) => {
      const better = renames.get(name);
      return better && !variables.some((it) => it.name === better) ? `{${better}}` : whole;
    });
    const path = this.#byShape.get(shape) ?? this.#prefix + renamed;
    this.#byShape.set(shape, path);
    return path;
  }

  #identify(stated: string | undefined, route: AppRoute, verb: string, path: string): string {
    const pascal = pascalCase(route.name ?? `${verb} ${path}`);
    const base = stated ?? pascal.charAt(0).toLowerCase() + pascal.slice(1);
    const first = verb === route.methods[0]?.toLowerCase() ? base : base + pascalCase(verb);
    let id = first;
    for (let number = 2; this.#ids.has(id); number++) id = first + number;
    this.#ids.add(id);
    return id;
  }
}
