import { closestName } from '@weppy/options';
import { engines } from '../engines/built-in.js';
import { definitionOf, type ModelDefinition } from '../meta/models/definition.js';
import { origins, ownStatic } from '../meta/models/lineage.js';
import { looksRenamed } from '../meta/models/naming.js';
import type { Store } from '../meta/store.js';
import { inheritScopes } from './inherited-scopes.js';

const warned = new WeakSet<ModelDefinition>();

/** A table that is named by a bundler changes with the next build, which leaves its rows behind. */
function warnIfRenamed(definition: ModelDefinition): void {
  const { model, tableName } = definition;
  if (warned.has(definition) || ownStatic(model, 'tableName') || !looksRenamed(model)) return;
  warned.add(definition);
  process.emitWarning(
    `The model "${model.name}" seems to have been renamed by a bundler or minifier, so its table "${tableName}" may change with the next build. Keep class names (esbuild --keep-names), or set static tableName.`,
    { code: 'WEPPY_RENAMED_MODEL' },
  );
}

function sharesTable(one: ModelDefinition, other: ModelDefinition): boolean {
  const fold = (name = ''): string => (one.managed && other.managed ? name.toLowerCase() : name);
  return (
    fold(one.tableName) === fold(other.tableName) &&
    fold(one.tableSchema) === fold(other.tableSchema)
  );
}

/** A type under a misspelt engine would silently never be used. Engines of other packages pass. */
function checkColumnTypes({ connection }: Store, model: ModelDefinition): void {
  const known = [...engines.map(({ name }) => name), connection.engine];
  for (const field of model.fields) {
    for (const name of Object.keys(field.columnType ?? {}).filter((one) => !known.includes(one))) {
      const byScheme = engines.find(({ schemes }) => schemes.includes(name.toLowerCase()));
      const meant = byScheme?.name ?? closestName(name, known);
      if (meant) throw new TypeError(`${field} has a columnType for "${name}". Write "${meant}".`);
    }
  }
}

function checkNewModel(store: Store, model: ModelDefinition, others: ModelDefinition[]): void {
  const { name, tableName, currentStore } = model;
  if (origins.has(model.model) || !name) {
    throw new TypeError('A model needs a named class: class Post extends Model({ ... }) {}.');
  }
  const looksMistaken = model.managed && /\.| as |^\s|\s$/.test(tableName);
  if (typeof tableName !== 'string' || tableName === '' || looksMistaken) {
    throw new TypeError(
      `${name}.tableName must be the name of a table, without a dot or an alias. A schema goes in static tableSchema; for a table that is really called so, set static managed = false.`,
    );
  }
  if (currentStore && currentStore !== store && !currentStore.closed) {
    throw new Error(
      `${name} is in another open database. Close that one, or derive a second model: class Other extends Model(${name}) {}.`,
    );
  }
  const rival = others.find((other) => sharesTable(other, model));
  if (rival) {
    throw new TypeError(
      `${rival.name} and ${name} both use the table ${tableName}. Set tableName.`,
    );
  }
}

/** Puts model classes in a database, and runs the `setup` of each. */
export function registerModels(store: Store, classes: readonly object[]): void {
  const added: ModelDefinition[] = [];
  for (const model of classes.map((one) => definitionOf(one))) {
    const others = [...store.models, ...added];
    if (others.includes(model)) continue;
    warnIfRenamed(model);
    checkNewModel(store, model, others);
    checkColumnTypes(store, model);
    added.push(model);
  }
  store.models.push(...added);
  store.engine.reset();
  for (const model of store.models) model.bind(store);
  for (const model of added) {
    inheritScopes(model.model);
    for (const ancestor of model.lineage) {
      (ownStatic(ancestor, 'setup') as (() => void) | undefined)?.call(model.model);
    }
  }
}

/** Throws when a relation leads out of the database, or nowhere. */
export function checkRelations(store: Store): void {
  for (const relation of store.models.flatMap((model) => model.relations)) {
    const { target } = relation;
    if (target.currentStore !== store) {
      throw new TypeError(
        `${relation} points at ${target.name}. Add that to the database's models.`,
      );
    }
    if (relation.kind !== 'referenceList') void relation.hops;
  }
}
