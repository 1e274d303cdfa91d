import type { Context } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { DynamicSet, ModelMeta, RelationMeta } from '@weppy/orm';
import { checkListed } from '../option-checks.js';
import { Serializer } from '../output/serializer.js';
import { resourceRegistry } from './registry.js';
import type { Resource } from './resource.js';

/** What a client may see of the rows at the far end of a relation. */
export interface RelatedView {
  readonly relation: RelationMeta;
  readonly serializer: Serializer;
  /** The related model's own resources, whose rules apply. */
  readonly sources: readonly Resource[];
  /** The rows that this request may see, or undefined for all; throws as their resource would. */
  visible(ctx: Context): Promise<DynamicSet | undefined>;
}

/** Whether a relation is stored in a field of its own model. */
export function isStored({ kind }: RelationMeta): boolean {
  return kind === 'belongsTo' || kind === 'referenceList';
}

/** The relation of that name; `option` is what the error blames. */
export function requireRelation(option: string, model: ModelMeta, name: string): RelationMeta {
  const names = model.relations.map((relation) => relation.name);
  checkListed(`${option}, among the relations of ${model.name},`, [name], names);
  return model.relation(name) as RelationMeta;
}

async function visibleThrough(
  sources: readonly Resource[],
  ctx: Context,
): Promise<DynamicSet | undefined> {
  let visible: DynamicSet | undefined;
  for (const source of sources) {
    if (source.needsUser('GET')) await source.guard?.require(ctx);
    await source.permit('read', ctx);
    const set = await source.dbset(ctx);
    if (set) visible = visible ? visible.where(set) : set;
  }
  return visible;
}

/** Finds the views of a resource's relations, which may be defined after it. */
export class RelatedViews {
  readonly #resource: Resource;
  readonly #views = new Map<RelationMeta | string, RelatedView>();
  #resourceCount = 0;

  constructor(resource: Resource) {
    this.#resource = resource;
    for (const [path, options] of Object.entries(resource.options.related ?? {})) {
      checkOptions(`related["${path}"]`, options, { serializer: 'object', dbset: 'function' });
      this.expect('related', path.split('.'));
    }
  }

  /** Checks a path's first relation now, and the rest and `more` once every model is known. */
  expect(option: string, path: readonly string[], more?: (views: RelatedView[]) => void): void {
    const { model, module } = this.#resource;
    requireRelation(option, model, `${path[0]}`);
    module.app.events.bind('startup', () => {
      const views = this.along(path, option);
      more?.(views);
    });
  }

  /** The view of each relation along a path. */
  along(path: readonly string[], option = 'A path'): RelatedView[] {
    let { model } = this.#resource;
    return path.map((name, index) => {
      const relation = requireRelation(option, model, name);
      model = relation.target;
      return this.#view(relation, path.slice(0, index + 1).join('.'));
    });
  }

  /** Whether the client can tell which rows the path's relations lead to. */
  isReadable(views: readonly RelatedView[]): boolean {
    return views.every(({ relation }, index) => {
      const owner = views[index - 1]?.serializer ?? this.#resource;
      return !isStored(relation) || owner.shows(relation.name);
    });
  }

  #view(relation: RelationMeta, path: string): RelatedView {
    const { module, options } = this.#resource;
    const { length } = resourceRegistry.all(module.app);
    if (length !== this.#resourceCount) this.#views.clear();
    this.#resourceCount = length;
    const key = options.related && Object.hasOwn(options.related, path) ? path : relation;
    const view = this.#views.get(key) ?? this.#build(relation, key === path ? path : undefined);
    this.#views.set(key, view);
    return view;
  }

  #build(relation: RelationMeta, path: string | undefined): RelatedView {
    const { module, options, shape } = this.#resource;
    const { target } = relation;
    const own = path === undefined ? undefined : options.related?.[path];
    const sources = resourceRegistry.nearest(module, target);
    const [first, ...others] = sources.map((source) => source.listSerializer);
    const serializer =
      first && !own?.serializer
        ? Serializer.common(first, others, shape.style)
        : new Serializer(target, own?.serializer, shape.style);
    const visible = async (ctx: Context): Promise<DynamicSet | undefined> => {
      if (!own?.dbset) return visibleThrough(sources, ctx);
      const set = await own.dbset(ctx);
      if (set?.model?.meta === target) return set as DynamicSet;
      throw new TypeError(`The dbset of related["${path}"] must give a set of ${target.name}.`);
    };
    return { relation, serializer, sources, visible };
  }
}
