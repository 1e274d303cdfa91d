import { suggest } from '@weppy/options';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from './definition.js';
import { canBeKey, isUniqueBy } from './members.js';

function declaredField(target: ModelDefinition, reference: ModelField): ModelField {
  const name = reference.options.references;
  if (name === undefined) {
    if (target.key.length > 0) return target.soleKey;
    throw new TypeError(
      `${reference} points at ${target.name}, which has no key. Name a unique field with references.`,
    );
  }
  const field = target.field(name);
  const start = `${reference} references ${target.name}.${name}`;
  if (!field) {
    const names = target.fields.map((one) => one.name);
    throw new TypeError(`${start}, which is no field. ${suggest(name, names)}`);
  }
  if (!canBeKey(field)) throw new TypeError(`${start}, but a ${field.type} cannot name a row.`);
  if (isUniqueBy(target, [field])) return field;
  throw new TypeError(`${start}, which is not unique. Declare that with unique: true.`);
}

/** The field of `target` whose value a reference holds. Throws if that cannot tell its rows apart. */
export function findReferencedField(target: ModelDefinition, reference: ModelField): ModelField {
  const field = declaredField(target, reference);
  const seen = new Set([reference]);
  for (let next = field; next.target; next = declaredField(next.target, next)) {
    if (seen.has(next)) {
      throw new TypeError(
        `${reference} leads back to itself, so it has no type. Make one a field.`,
      );
    }
    seen.add(next);
  }
  return field;
}
