import type { Draft, DraftField, Link } from './draft.js';
import { camelCase, plural, wordsOf } from './names.js';

type Reference = DraftField & { link: Link };

const referencesOf = (draft: Draft): Reference[] =>
  draft.fields.filter((field): field is Reference => field.link !== undefined);

/** The two references of a table that only joins their rows. */
function joinedBy(draft: Draft): [Reference, Reference] | undefined {
  const [one, other, third] = referencesOf(draft);
  if (!one || !other || third || draft.isUniqueBy(one) || draft.isUniqueBy(other)) return undefined;
  const isBare = draft.fields.every(
    (field) => field.link || draft.isSoleKey(field) || field.type.type === 'datetime',
  );
  return isBare || draft.isUniqueBy(one, other) ? [one, other] : undefined;
}

function addReverse(child: Draft, field: Reference): string {
  const { parent } = field.link;
  const isOne = child.isUniqueBy(field);
  const isShared = referencesOf(child).some((it) => it !== field && it.link.parent === parent);
  const noun = isOne ? child.words : plural(child.words);
  const isMain = !isShared || field.name === camelCase(parent.words);
  const name = parent.members.take(
    ...(parent === child && field.name === 'parent' ? [isOne ? 'child' : 'children'] : []),
    ...(isMain ? [camelCase(noun)] : []),
    camelCase([...wordsOf(field.name), ...noun]),
  );
  const options = isShared ? { field: field.name } : {};
  parent.relations.push({ name, kind: isOne ? 'hasOne' : 'hasMany', target: child.name, options });
  return name;
}

function addVia(join: Draft, from: Reference, to: Reference, through: string): void {
  const [owner, target] = [from.link.parent, to.link.parent];
  const role = wordsOf(to.name);
  const noun = plural(to.name.length > 1 ? role : [...role, ...target.words]);
  const name = owner.members.take(camelCase(noun), camelCase([...noun, 'via', ...join.words]));
  const options = { via: `${through}.${to.name}` };
  owner.relations.push({ name, kind: 'hasMany', target: target.name, options });
}

/** Gives each reference its reverse side, and the two ends of each join table a way to each other. */
export function addRelations(drafts: readonly Draft[]): void {
  const reverse = new Map<Reference, string>();
  for (const child of drafts) {
    for (const field of referencesOf(child)) reverse.set(field, addReverse(child, field));
  }
  for (const join of drafts) {
    const [one, other] = joinedBy(join) ?? [];
    if (!one || !other) continue;
    addVia(join, one, other, reverse.get(one) as string);
    addVia(join, other, one, reverse.get(other) as string);
  }
}
