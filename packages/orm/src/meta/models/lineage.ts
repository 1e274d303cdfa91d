import type { DeclaredField } from '../fields/declaration.js';
import type { FieldSettings } from '../fields/options.js';
import type { DeclaredRelation } from '../relations/declaration.js';
import type { ModelQueries } from './queries.js';

/** A model class, as far as its ancestry goes. */
export interface Ancestor {
  readonly name: string;
  readonly prototype: object;
}

/** What one call of `Model` was given. */
export interface Origin {
  readonly queries: ModelQueries;
  readonly bases: readonly Ancestor[];
  readonly declarations: ReadonlyMap<string, DeclaredField | DeclaredRelation>;
}

/** What one class added through `on` and `configure`. */
export interface Additions {
  callbacks: { event: string; callback: (...args: unknown[]) => unknown }[];
  settings: [field: string, settings: FieldSettings][];
}

/** The classes that `Model` made, each with what it was made from. */
export const origins = new WeakMap<object, Origin>();

/** The bases that say of a model that it has no key. */
export const keylessBases = new WeakSet<object>();

/** Whether a model with these ancestors has no key. */
export const hasNoKey = (lineage: readonly Ancestor[]): boolean =>
  lineage.some((ancestor) => keylessBases.has(ancestor));

const additions = new WeakMap<object, Additions>();

/** What a class has added itself, without its bases' additions. */
export function additionsOf(model: object): Additions {
  let own = additions.get(model);
  if (!own) {
    own = { callbacks: [], settings: [] };
    additions.set(model, own);
  }
  return own;
}

/** A model's bases in merging order and then the model itself; empty for anything else. */
export function lineageOf(model: unknown): Ancestor[] {
  if (typeof model !== 'function') return [];
  const origin = origins.get(model);
  if (origin) return [...new Set(origin.bases.flatMap(lineageOf)), model];
  const above = lineageOf(Object.getPrototypeOf(model));
  return above.length > 0 ? [...above, model] : [];
}

/** A static member that the class defines itself. */
export function ownStatic(model: object, name: string): unknown {
  return Object.hasOwn(model, name) ? (model as Record<string, unknown>)[name] : undefined;
}

const notInherited = ['length', 'name', 'prototype', 'tableName', 'indexes', 'setup'];

/** The static members that users wrote in a model and its bases; the last of a name wins. */
export function customStatics(model: unknown): Map<string, PropertyDescriptor> {
  const entries = lineageOf(model)
    .filter((ancestor) => !origins.has(ancestor))
    .flatMap((ancestor) => Object.entries(Object.getOwnPropertyDescriptors(ancestor)));
  return new Map(entries.filter(([name]) => !notInherited.includes(name)));
}

/** The getters and methods that users wrote in a model and its bases; the last of a name wins. */
export function customMembers(model: unknown): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (const ancestor of lineageOf(model)) {
    for (const name of origins.get(ancestor)?.declarations.keys() ?? []) members.delete(name);
    if (origins.has(ancestor)) continue;
    for (const name of Reflect.ownKeys(ancestor.prototype)) {
      const member = Object.getOwnPropertyDescriptor(ancestor.prototype, name);
      if (member && name !== 'constructor') members.set(name, member);
    }
  }
  return members;
}
