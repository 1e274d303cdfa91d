import type { Context } from '@weppy/app';
import type { DynamicSet, FieldMeta, FilterGuard } from '@weppy/orm';
import { readableFields } from './readable-fields.js';
import type { RelatedView } from './related-views.js';
import type { Resource } from './resource.js';

/** Which dotted paths a client may filter by, before what it can read is considered. */
export interface FilterPolicy {
  field(path: string, views: readonly RelatedView[]): boolean;
  relation(path: string, views: readonly RelatedView[]): boolean;
}

function checkPath(resource: Resource, option: string, path: string): void {
  const { model, related } = resource;
  const names = path.split('.');
  const last = `${names.pop()}`;
  if (names.length === 0) {
    if (model.field(last) || !model.relation(last)) readableFields(resource, option, [last]);
    return;
  }
  related.expect(option, names, (views) => {
    const { serializer, relation } = views.at(-1) as RelatedView;
    const isUnstored = !relation.target.field(last) && relation.target.relation(last);
    if (related.isReadable(views) && (serializer.shows(last) || isUnstored)) return;
    throw new TypeError(
      `${option} cannot name "${path}", which clients of ${model.name} cannot read. Check its spelling, show it, or remove it here.`,
    );
  });
}

/** Allows the listed paths and the relations that lead to them. */
export function listedPolicy(
  resource: Resource,
  option: string,
  paths: readonly string[],
): FilterPolicy {
  for (const path of paths) checkPath(resource, option, path);
  const leadsOn = (path: string): boolean =>
    paths.some((it) => it === path || it.startsWith(`${path}.`));
  return { field: leadsOn, relation: leadsOn };
}

/** Applies clients' filters within a policy and within what they can read. */
export class Filters {
  readonly #resource: Resource;
  readonly #policy: FilterPolicy;

  constructor(resource: Resource, policy: FilterPolicy) {
    this.#resource = resource;
    this.#policy = policy;
  }

  allowsField(relations: readonly string[], name: string): boolean {
    const { related } = this.#resource;
    const views = related.along(relations);
    const shown = (views.at(-1)?.serializer ?? this.#resource).shows(name);
    return shown && this.#policy.field([...relations, name].join('.'), views);
  }

  allowsRelation(path: readonly string[]): boolean {
    const { related } = this.#resource;
    const views = related.along(path);
    return related.isReadable(views) && this.#policy.relation(path.join('.'), views);
  }

  /** Narrows a set; a bad filter is a `FilterError`, for the protocol to word. */
  async apply(ctx: Context, set: DynamicSet, filter: Record<string, unknown>): Promise<DynamicSet> {
    const { related, options } = this.#resource;
    const visible = new Map<RelatedView, DynamicSet | undefined>();
    const used = new Set<FieldMeta>();
    const hidden = new Set<FieldMeta>();
    const guard: FilterGuard = {
      ...options.filterLimits,
      field: (field, path) => {
        used.add(field);
        return !hidden.has(field) && this.allowsField(path, field.name);
      },
      relation: (relation, path) => {
        const whole = [...path, relation.name];
        if (!this.allowsRelation(whole)) return false;
        const reference = relation.model.field(relation.name);
        if (reference) used.add(reference);
        if (reference && hidden.has(reference)) return false;
        const view = related.along(whole).at(-1) as RelatedView;
        if (!visible.has(view)) visible.set(view, undefined);
        return visible.get(view) ?? true;
      },
    };
    // A guard cannot wait, so the first pass only finds the fields and relations to ask about.
    const unrestricted = set.where(filter, guard);
    for (const view of visible.keys()) visible.set(view, await view.visible(ctx));
    const access = await this.#resource.access(ctx);
    for (const field of access ? used : []) {
      if ((await access?.hidden(field.model, [field.name]))?.includes(field.name))
        hidden.add(field);
    }
    return hidden.size > 0 || [...visible.values()].some(Boolean)
      ? set.where(filter, guard)
      : unrestricted;
  }
}
