import type { Context } from '@weppy/app';
import { type DynamicSet, type FieldMeta, FilterError, type ModelMeta } from '@weppy/orm';
import type { Filters } from '../resource/filters.js';
import type { Resource } from '../resource/resource.js';
import { excerpt, RestError } from '../rest-error.js';
import { exclusions, LookupError, lookups } from './lookups.js';

type Filter = Record<string, unknown>;

const MAX_SEGMENTS = 16;

const cannotFilter = (param: string): RestError =>
  new RestError(400, { [excerpt(param)]: `Cannot filter on ${excerpt(param)}` });

/** The field that a parameter's segment names: as it is, or a reference as `<name>_id`. */
export function fieldNamed(model: ModelMeta, name: string): FieldMeta | undefined {
  const reference = name.endsWith('_id') ? model.field(name.slice(0, -3)) : undefined;
  return model.field(name) ?? (reference?.type === 'reference' ? reference : undefined);
}

/** Reads parameters such as `-user__name__in=a,b` into the ORM's filters. */
export class QueryFilter {
  readonly #resource: Resource;
  readonly #filters: Filters;
  readonly #name: string;

  constructor(resource: Resource, filters: Filters, name: string) {
    this.#resource = resource;
    this.#filters = filters;
    this.#name = name;
  }

  /** Narrows a set by every parameter that is not reserved. */
  async apply(
    ctx: Context,
    set: DynamicSet,
    query: URLSearchParams,
    reserved: readonly string[],
  ): Promise<DynamicSet> {
    const params = [...new Set(query.keys())].filter((param) => !reserved.includes(param));
    if (params.length === 0) return set;
    const parts = params.map((param) => this.#parse(param, query.getAll(param)));
    try {
      return await this.#filters.apply(ctx, set, { $and: parts.map((part) => part.filter) });
    } catch (error) {
      if (!(error instanceof FilterError)) throw error;
      const hidden =
        error.reason === 'forbidden_field' &&
        parts.find(({ path }) => `${path}.`.startsWith(`${error.field}.`));
      if (hidden) throw cannotFilter(hidden.param);
      const blamed = parts.filter((part) => part.path === error.field);
      const param = blamed.length === 1 ? blamed[0]?.param : error.field;
      const message = error.message.replace(/^Invalid \$\S+ condition on/, 'Invalid value for');
      throw new RestError(400, { [param || 'request']: message });
    }
  }

  #parse(param: string, texts: string[]): { param: string; path: string; filter: Filter } {
    const refuse = (message: string): RestError =>
      new RestError(400, { [excerpt(param)]: message });
    const negated = param.startsWith('-');
    const { relations, field, rest } = this.#follow(param.slice(negated ? 1 : 0).split('__'));
    if (!field) throw cannotFilter(param);
    const path = [...relations, field.name].join('.');
    const operator = rest.length > 0 ? rest.join('__') : 'eq';
    const lookup = lookups.get(operator);
    if (!lookup && field.type === 'reference') throw cannotFilter(param);
    if (!lookup) throw refuse(`Unknown operator ${excerpt(operator)} on ${path}`);
    if (operator.endsWith('regexp') && !this.#resource.options.filterLimits?.regexp) {
      throw refuse('Regular expressions are not enabled');
    }
    try {
      const conditions = texts.map((text) => ({ [field.name]: lookup(text, field) }));
      const joined = { [exclusions.includes(operator) ? '$and' : '$or']: conditions };
      const inner: Filter = conditions.length > 1 ? joined : (conditions[0] as Filter);
      const filter = relations.reduceRight((nested, name) => ({ [name]: nested }), inner);
      return { param, path, filter: negated ? { $not: filter } : filter };
    } catch (error) {
      if (!(error instanceof LookupError)) throw error;
      throw refuse(`Invalid value for ${path}: ${error.message}`);
    }
  }

  /** Walks the relations that a client may follow, to a field that it may filter by. */
  #follow(segments: string[]): { relations: string[]; field?: FieldMeta; rest: string[] } {
    const relations: string[] = [];
    let { model } = this.#resource;
    let rest = segments.length > MAX_SEGMENTS ? [] : segments;
    for (;;) {
      const [name = '', next] = rest;
      rest = rest.slice(1);
      const relation = next === undefined ? undefined : model.relation(name);
      const endsHere = rest.length === 1 && lookups.has(`${next}`);
      if (!relation || endsHere || !this.#filters.allowsRelation([...relations, name])) {
        // The protocol also lets the resource's own name stand for its key.
        const isOwnName = relations.length === 0 && name === this.#name && model.key.length === 1;
        const field = fieldNamed(model, name) ?? (isOwnName ? model.key[0] : undefined);
        const allowed = field && this.#filters.allowsField(relations, field.name);
        return { relations, field: allowed ? field : undefined, rest };
      }
      relations.push(name);
      model = relation.target;
    }
  }
}
