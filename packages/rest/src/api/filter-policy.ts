import { checkListed } from '../option-checks.js';
import { type FilterPolicy, listedPolicy } from '../resource/filters.js';
import type { RelatedView } from '../resource/related-views.js';
import type { Resource } from '../resource/resource.js';
import type { RestRegisterOptions } from './options.js';

/** Allows every field, and references to models whose rows the same API lists. */
function openPolicy(resource: Resource): FilterPolicy {
  const { module, options } = resource;
  const relation = (path: string, views: readonly RelatedView[]): boolean => {
    const { relation, sources } = views.at(-1) as RelatedView;
    const listed = sources.some((it) => it.module.parent === module.parent && it.shape.reachable);
    return Object.hasOwn(options.related ?? {}, path) || (relation.kind === 'belongsTo' && listed);
  };
  return { field: () => true, relation };
}

function checkExcluded({ model, related }: Resource, path: string): void {
  const names = path.split('.');
  const last = names.splice(-1);
  const check = ({ fields, relations } = model): void => {
    const known = [...fields, ...relations].map((member) => member.name);
    checkListed(`The filterExclude of ${model.name}`, last, known);
  };
  if (names.length === 0) check();
  else related.expect('filterExclude', names, (views) => check(views.at(-1)?.relation.target));
}

/** What clients of a registered model may filter by. */
export function filterPolicy(resource: Resource, options: RestRegisterOptions): FilterPolicy {
  const { filterFields, filterExclude = [] } = options;
  for (const path of filterExclude) checkExcluded(resource, path);
  const base = filterFields
    ? listedPolicy(resource, 'filterFields', filterFields)
    : openPolicy(resource);
  return {
    field: (path, views) => !filterExclude.includes(path) && base.field(path, views),
    relation: (path, views) => !filterExclude.includes(path) && base.relation(path, views),
  };
}
