import { isDeepStrictEqual } from 'node:util';
import type { RestSecurityScheme } from '../guards/guard.js';
import type { OpenApiSchema } from './json-schema.js';

/** Schemes of which a client needs all, with their scopes. */
export type SecurityRequirement = Record<string, readonly string[]>;

/** `api.to-do` as `ApiToDo`, in the letters that a component's name may have. */
export function pascalCase(text: string): string {
  const words = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z\d]+/gi) ?? ['Row'];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** The named schemas and the security schemes of one document. */
export class Components {
  readonly schemas = new Map<string, OpenApiSchema>();
  readonly securitySchemes: Record<string, object> = {};
  readonly #naming: boolean;

  constructor(naming: boolean) {
    this.#naming = naming;
  }

  /** The first of the names that is free or means this schema, else the last with a number. */
  register(names: readonly string[], schema: OpenApiSchema): string {
    for (let index = 0; ; index++) {
      const name = names[index] ?? `${names.at(-1)}${index - names.length + 2}`;
      if (!this.schemas.has(name)) this.schemas.set(name, schema);
      if (isDeepStrictEqual(this.schemas.get(name), schema)) return name;
    }
  }

  /** A reference to a schema under one of the names, or the schema where none are named. */
  refer(names: readonly string[], schema: OpenApiSchema): OpenApiSchema {
    return this.#naming ? { $ref: `#/components/schemas/${this.register(names, schema)}` } : schema;
  }

  /** Declares a guard's schemes, and gives the alternatives that they make. */
  require(schemes: readonly RestSecurityScheme[]): SecurityRequirement[] {
    return schemes.map((first) => {
      const requirement: SecurityRequirement = {};
      for (let next: RestSecurityScheme | undefined = first; next; next = next.with) {
        this.securitySchemes[next.name] = next.scheme;
        requirement[next.name] = [];
      }
      return requirement;
    });
  }

  toJSON(): { schemas?: Record<string, OpenApiSchema> } {
    return this.#naming ? { schemas: Object.fromEntries(this.schemas) } : {};
  }
}
