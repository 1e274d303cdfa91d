import { suggest } from '@weppy/options';
import { checkOptions } from '../../known-options.js';
import type { ModelDefinition } from './definition.js';
import type { Ancestor } from './lineage.js';

/** What can be done to a row. */
export type PolicyAction = 'read' | 'create' | 'update' | 'delete';

/** A rule as it is at run time: a fixed answer, or a function of the user. */
export type Rule = boolean | ((user: unknown) => unknown);

/** The rules of a field. */
export type FieldRules = { readonly read?: Rule; readonly write?: Rule };

/** A model's policy, merged with those of its bases. An action with no rule is denied. */
export interface MergedPolicy {
  readonly rows: { readonly [Action in PolicyAction]?: Rule };
  readonly fields: ReadonlyMap<string, FieldRules>;
}

type Declared = MergedPolicy['rows'] & { write?: Rule; fields?: Record<string, FieldRules> };

const aRule = [
  'true, false or a function of the user alone, as in (user) => (user ? { owner: user.id } : false)',
  (value: unknown): boolean =>
    typeof value === 'boolean' || (typeof value === 'function' && value.length < 2),
] as const;

const declared = new WeakMap<object, Declared[]>();

// A policy can be given to a base at any time, so each merged one notes when it was made.
let revision = 0;
const merged = new WeakMap<object, { revision: number; policy: MergedPolicy | undefined }>();

/** Lays a policy over the one that a class has. */
export function addPolicy(model: ModelDefinition, policy: Declared): void {
  const owner = `${model.name}.policy`;
  const actions = { read: aRule, write: aRule, create: aRule, update: aRule, delete: aRule };
  checkOptions(owner, policy, { ...actions, fields: 'object' });
  for (const [name, rules] of Object.entries(policy.fields ?? {})) {
    const field = model.field(name);
    if (!field) {
      const hint = suggest(
        name,
        model.fields.map((one) => one.name),
      );
      throw new TypeError(`${owner} names "${name}", which is not a stored field. ${hint}`);
    }
    checkOptions(`${owner}'s field ${name}`, rules, { read: aRule, write: aRule });
    if (field.primaryKey && rules.read !== undefined) {
      throw new TypeError(`${owner} cannot hide the key ${name}. Hide the row with its read rule.`);
    }
  }
  declared.set(model.model, [...(declared.get(model.model) ?? []), policy]);
  revision++;
}

const given = <T extends object>(rules: T): T =>
  Object.fromEntries(Object.entries(rules).filter(([, rule]) => rule !== undefined)) as T;

/** The policy of a lineage, in which a later rule replaces an earlier one; undefined if it has none. */
export function gatherPolicy(lineage: readonly Ancestor[]): MergedPolicy | undefined {
  const known = merged.get(lineage);
  if (known?.revision === revision) return known.policy;
  const layers = lineage.flatMap((ancestor) => declared.get(ancestor) ?? []);
  const rows = {};
  const fields = new Map<string, FieldRules>();
  for (const { write, fields: own = {}, ...actions } of layers) {
    Object.assign(rows, given({ create: write, update: write, delete: write }), given(actions));
    for (const [name, rules] of Object.entries(own)) {
      fields.set(name, { ...fields.get(name), ...given(rules) });
    }
  }
  const policy = layers.length > 0 ? { rows, fields } : undefined;
  merged.set(lineage, { revision, policy });
  return policy;
}
