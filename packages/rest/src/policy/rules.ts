import type { FieldMeta, ModelMeta, RelationMeta } from '@weppy/orm';

/** What a request does to a resource. */
export type Action = 'read' | 'create' | 'update' | 'delete';

/** Whom a rule lets in, as far as can be told without running it. */
export type Audience = 'everyone' | 'some' | 'nobody';

const audienceOf = (rule: unknown): Audience =>
  rule === true ? 'everyone' : rule ? 'some' : 'nobody';

/** Who may do this to a model's rows. */
export function rowAudience({ policy }: ModelMeta, action: Action): Audience {
  return audienceOf(policy ? policy.rows[action] : true);
}

/** Who may read or write a field. With no write rule, the read rule stands for both. */
export function fieldAudience({ model, name }: FieldMeta, use: 'read' | 'write'): Audience {
  const rules = model.policy?.fields.get(name);
  return audienceOf(rules?.[use] ?? rules?.read ?? true);
}

/** Whether a policy may refuse such a write to someone. */
export function canBeDenied(model: ModelMeta, action: Action): boolean {
  const isRestricted = (field: FieldMeta): boolean => fieldAudience(field, 'write') !== 'everyone';
  return rowAudience(model, action) !== 'everyone' || model.fields.some(isRestricted);
}

/** Whether a model has a field of this name that a policy may hide. */
export function canBeHidden(model: ModelMeta, name: string): boolean {
  return (model.policy?.fields.get(name)?.read ?? true) !== true;
}

function targetOf(relation: RelationMeta): ModelMeta | undefined {
  try {
    return relation.target;
  } catch {
    // No request can follow such a relation, and one that tries is told why.
    return undefined;
  }
}

/** A model and all that its relations lead to, at any depth. */
export function reachableModels(model: ModelMeta): ModelMeta[] {
  const found = new Set([model]);
  for (const { relations } of found) {
    for (const relation of relations) found.add(targetOf(relation) ?? model);
  }
  return [...found];
}
