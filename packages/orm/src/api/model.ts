import { DeclaredField } from '../meta/fields/declaration.js';
import { customMembers, customStatics, lineageOf, origins } from '../meta/models/lineage.js';
import type { ModelQueries } from '../meta/models/queries.js';
import type { ModelClass } from '../meta/models/types.js';
import { passwordAccessor, StoredRecord } from '../meta/records/state.js';
import { DeclaredRelation } from '../meta/relations/declaration.js';
import { Actor } from '../read/actor.js';
import { databaseRules, referenceChoices } from '../write/database-rules.js';
import type { BaseModel, Declarations, MergedModel } from './inheritance-types.js';
import { forDerivedModels, isMethod } from './inherited-scopes.js';
import { ActorSet } from './policy-set.js';
import { relatedSet } from './related-set.js';
import { ModelRoot } from './statics.js';

type Root = typeof ModelRoot;
type Declared = DeclaredField | DeclaredRelation;

const queries: ModelQueries = {
  rules: databaseRules,
  choices: referenceChoices,
  actorOf: Actor.of,
  rowsFor: (model, actor) => new ActorSet(model, actor) as never,
};

function checkDeclaration(name: string, declared: unknown): asserts declared is Declared {
  if (!(declared instanceof DeclaredField || declared instanceof DeclaredRelation)) {
    throw new TypeError(
      `"${name}" is not a field or a relation. Declare it with a call such as Field.string() or belongsTo(() => Author).`,
    );
  }
  if (name in ModelRoot.prototype || name === 'then' || /^(?:[$~\d-]|_?$)|\./.test(name)) {
    throw new TypeError(
      `A field cannot be called "${name}". Choose another name, and keep the column with { column: '${name}' }.`,
    );
  }
}

function memberFor(name: string, declared: Declared): PropertyDescriptor {
  if (declared instanceof DeclaredRelation) {
    return {
      get(this: StoredRecord): unknown {
        return relatedSet(this, name);
      },
    };
  }
  return declared['~kind'] === 'password' ? passwordAccessor(name) : { writable: true };
}

const idAccessor: PropertyDescriptor = {
  configurable: true,
  get(this: StoredRecord): unknown {
    return StoredRecord.modelOf(this).keyOf(this);
  },
};

function inherit(model: Root, declarations: Map<string, Declared>): void {
  for (const [name, member] of customMembers(model)) {
    Object.defineProperty(model.prototype, name, member);
  }
  for (const [name, member] of customStatics(model)) {
    Object.defineProperty(model, name, isMethod(member) ? forDerivedModels(member.value) : member);
  }
  for (const [name, declared] of declarations) {
    Object.defineProperty(model.prototype, name, {
      ...memberFor(name, declared),
      configurable: true,
    });
  }
  if (declarations.has('id')) return;
  const hasKey = [...declarations.values()].some(
    (declared) => declared instanceof DeclaredField && declared.options.primaryKey,
  );
  const automatic = { writable: true, configurable: true };
  Object.defineProperty(model.prototype, 'id', hasKey ? idAccessor : automatic);
}

/**
 * Makes the base class of a model from its fields and relations.
 * @example
 * ```ts
 * class Note extends Model({ text: Field.text(), done: Field.bool({ default: false }) }) {}
 * ```
 */
export function Model<S extends Declarations>(declarations: S): ModelClass<S>;
/**
 * Makes the base class of a model from other models and its own declarations, merged in order.
 * @example
 * ```ts
 * class Dated extends Model({ createdAt: Field.datetime({ default: () => new Date() }) }) {}
 * class Note extends Model(Dated, { text: Field.text() }) {}
 * ```
 */
export function Model<Parts extends readonly [BaseModel, ...(BaseModel | Declarations)[]]>(
  ...parts: Parts
): MergedModel<Parts>;
export function Model(...parts: unknown[]): unknown {
  const own = (typeof parts.at(-1) === 'object' && parts.pop()) || {};
  if (parts.some((part) => lineageOf(part).length === 0)) {
    throw new TypeError('Model takes any number of models, and then one object of fields.');
  }
  const bases = parts as Root[];
  const declarations = new Map<string, Declared>();
  for (const [name, declared] of Object.entries(own)) {
    checkDeclaration(name, declared);
    declarations.set(name, declared);
  }
  const model = class extends (bases[0] ?? ModelRoot) {};
  Object.defineProperty(model, 'name', { value: 'Model' });
  origins.set(model, { bases, declarations, queries });
  const merged = lineageOf(model).flatMap((one) => [...(origins.get(one)?.declarations ?? [])]);
  inherit(model, new Map(merged));
  return model;
}
