import { suggest } from '@weppy/options';
import type { PolicySet } from '../../api/policy-types.js';
import { ReadOnlyModelError } from '../../errors.js';
import type { ModelField } from '../fields/model-field.js';
import { compileSerializer } from '../records/serializer.js';
import { DeclaredRelation } from '../relations/declaration.js';
import { Relation } from '../relations/relation.js';
import type { Store } from '../store.js';
import {
  type Ancestor,
  customMembers,
  hasNoKey,
  lineageOf,
  type Origin,
  origins,
  ownStatic,
} from './lineage.js';
import { buildFields, buildIndexes, mergeDeclarations } from './members.js';
import type { IndexMeta, ModelMeta } from './meta.js';
import { modelNameOf, tableNameOf } from './naming.js';
import { gatherPolicy, type MergedPolicy } from './policy.js';
import type { ModelQueries } from './queries.js';
import { findReferencedField } from './referenced-field.js';
import { defaultLabel } from './row-label.js';
import { Table } from './table.js';
import { tableSettingsOf } from './table-settings.js';
import type { DynamicModel } from './types.js';

const definitions = new WeakMap<object, ModelDefinition>();
let serials = 0;

/** A model class with its bases merged, and the database that it is in. */
export class ModelDefinition implements ModelMeta {
  /** Stands for the model in the shape of a statement. */
  readonly serial = serials++;
  readonly model: DynamicModel;
  readonly name: string;
  readonly tableName: string;
  readonly tableSchema: string | undefined;
  readonly managed: boolean;
  readonly readOnly: boolean;
  readonly indexReferences: boolean;
  readonly lineage: readonly Ancestor[];
  readonly autoValidation: boolean;
  readonly queries: ModelQueries;
  readonly fields: readonly ModelField[];
  readonly key: readonly ModelField[];
  /** The `id` that the model was given because it declares no key. */
  readonly automaticId: ModelField | undefined;
  readonly relations: readonly Relation[];
  readonly virtuals: readonly string[];
  readonly indexes: readonly IndexMeta[];
  readonly #fields: Map<string, ModelField>;
  readonly #relations: Map<string, Relation>;
  readonly #targets = new Map<() => unknown, ModelDefinition>();
  #store: Store | undefined;
  #table: Table | undefined;

  constructor(model: Ancestor) {
    this.model = model as unknown as DynamicModel;
    this.name = modelNameOf(model);
    this.lineage = lineageOf(model);
    this.queries = (origins.get(this.lineage[0] as Ancestor) as Origin).queries;
    this.tableName = (ownStatic(model, 'tableName') as string) ?? tableNameOf(this.name);
    this.autoValidation = (model as { autoValidation?: boolean }).autoValidation ?? true;
    const settings = tableSettingsOf(model, !hasNoKey(this.lineage));
    this.tableSchema = settings.tableSchema;
    this.managed = settings.managed;
    this.readOnly = settings.readOnly;
    this.indexReferences = settings.indexReferences;
    const declarations = mergeDeclarations(this);
    this.fields = buildFields(this, declarations);
    this.#fields = new Map(this.fields.map((field) => [field.name, field]));
    this.key = this.fields.filter((field) => field.primaryKey);
    this.automaticId = declarations.has('id') ? undefined : this.field('id');
    this.relations = [...declarations].flatMap(([name, declared]) => {
      const source = declared instanceof DeclaredRelation ? declared : this.requireField(name);
      const related = source instanceof DeclaredRelation || source.isReference;
      return related ? [new Relation(this, name, source)] : [];
    });
    this.#relations = new Map(this.relations.map((relation) => [relation.name, relation]));
    this.indexes = buildIndexes(this);
    const members = [...customMembers(model)].filter(([name]) => typeof name === 'string');
    this.virtuals = members.filter(([, member]) => member.get).map(([name]) => name as string);
    for (const [name] of members as [string, unknown][]) {
      if (!this.field(name) && !this.relation(name)) continue;
      throw new TypeError(
        `${this.name} has both a field and a class member "${name}". Rename one.`,
      );
    }
    for (const field of this.fields) {
      for (const name of field.options.watch ?? []) this.requireField(name);
    }
  }

  field(name: string): ModelField | undefined {
    return this.#fields.get(name);
  }

  relation(name: string): Relation | undefined {
    return this.#relations.get(name);
  }

  requireField(name: string): ModelField {
    const field = this.#fields.get(name);
    if (field) return field;
    const hint = this.#relations.has(name)
      ? `It is a relation: load it with include, and write through record.${name}.`
      : suggest(name, [...this.#fields.keys()]);
    throw new TypeError(`${this.name} has no field "${name}". ${hint}`);
  }

  requireRelation(name: string): Relation {
    const relation = this.#relations.get(name);
    if (relation) return relation;
    const hint = suggest(name, [...this.#relations.keys()]);
    throw new TypeError(`${this.name} has no relation "${name}". ${hint}`);
  }

  /** Throws if the model has no key; `use` is what needs one. */
  requireKey(use: string): void {
    if (this.key.length === 0)
      throw new TypeError(`${use} needs a key, and ${this.name} has none.`);
  }

  /** Throws if the model is read-only. */
  requireWritable(): void {
    if (this.readOnly) throw new ReadOnlyModelError(this.name, this.key.length > 0);
  }

  /** Whether a field is the whole of the key. */
  isKey(field: ModelField): boolean {
    return this.key.length === 1 && this.key[0] === field;
  }

  /** The field of this model that a reference to it points at. */
  fieldFor(reference: ModelField): ModelField {
    return findReferencedField(this, reference);
  }

  /** The key of a model that relations can point at. */
  get soleKey(): ModelField {
    if (this.key.length === 1) return this.key[0] as ModelField;
    this.requireKey('A reference');
    throw new TypeError(
      `A relation needs a key of one field, and ${this.name} has a compound one. Give it an id and a unique index.`,
    );
  }

  /** The key in a record or in written values: an array when it is compound. */
  keyOf(row: object): unknown {
    const parts = this.key.map((field) => field.plain(Reflect.get(row, field.name)) ?? null);
    return parts.length === 1 ? parts[0] : parts;
  }

  get policy(): MergedPolicy | undefined {
    return gatherPolicy(this.lineage);
  }

  for(user: object | null, request?: object): PolicySet<DynamicModel> {
    return this.queries.rowsFor(this, this.queries.actorOf(`${this.name}.for`, user, request));
  }

  labelOf(row: object): string {
    if (row.toString !== Object.prototype.toString) return String(row);
    return defaultLabel(this, row, this.key.length > 0 ? this.keyOf(row) : this.name);
  }

  serializer(names?: readonly string[]): (row: object) => Record<string, unknown> {
    return compileSerializer(this, names);
  }

  /** The database that the model is in, if any, even when that is closed. */
  get currentStore(): Store | undefined {
    return this.#store;
  }

  get store(): Store {
    if (this.#store) return this.#store;
    throw new Error(
      `${this.name} is in no database. Add it with new Database(url, { models: [${this.name}] }).`,
    );
  }

  get table(): Table {
    this.#table ??= new Table(this, this.store);
    return this.#table;
  }

  /** Puts the model in a database, or resolves its relations again after others have joined. */
  bind(store: Store): void {
    this.#store = store;
    this.#table = undefined;
    this.#targets.clear();
    for (const member of [...this.fields, ...this.relations]) member.reset();
  }

  /** The model that a relation means: the one named or, for a base, the one derived from it. */
  resolve(thunk: () => unknown, relation: string): ModelDefinition {
    const known = this.#targets.get(thunk);
    if (known) return known;
    const named = thunk() as Ancestor;
    const owner = `${this.name}.${relation}`;
    if (lineageOf(named).length === 0) {
      throw new TypeError(`${owner} must point at a model class, as in () => Author.`);
    }
    const derived = (this.#store?.models ?? []).filter((other) => other.lineage.includes(named));
    const exact = derived.find((other) => other.lineage.at(-1) === named);
    if (!exact && derived.length > 1 && !derived.includes(this)) {
      const names = derived.map((one) => one.name).join(' and ');
      throw new TypeError(`${owner} could mean ${names}. Declare it again with one of them.`);
    }
    const target = exact ?? (derived.includes(this) ? this : derived[0]) ?? definitionOf(named);
    this.#targets.set(thunk, target);
    return target;
  }
}

/** The definition of a model class, made at first use. */
export function definitionOf(model: object): ModelDefinition {
  let definition = definitions.get(model);
  if (definition) return definition;
  if (lineageOf(model).length === 0) {
    throw new TypeError('Expected a model class, as in class Post extends Model({ ... }) {}.');
  }
  definition = new ModelDefinition(model as Ancestor);
  definitions.set(model, definition);
  return definition;
}

/** The definition of a model class, if it has been made. */
export function existingDefinition(model: object): ModelDefinition | undefined {
  return definitions.get(model);
}
