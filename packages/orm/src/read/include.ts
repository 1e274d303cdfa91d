import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { looseText, noteLooseMatch } from '../meta/records/loose-matches.js';
import { isWithheld } from '../meta/records/restriction.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Hop, Relation } from '../meta/relations/relation.js';
import { compare, isIn } from '../statement/conditions.js';
import { type Join, type Query, type SortKey, tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { and, selectedTerm, type Term } from '../statement/term.js';
import type { Actor } from './actor.js';
import { hopQuery } from './hops.js';
import { parseOrder, tieBreakers, totalOrder } from './ordering.js';
import { readableRows } from './policy-terms.js';
import { asRows, type Rows } from './rows.js';
import { hydratorFor, runSelect } from './run.js';

/** The relations to load, each with those to load below it. */
export type IncludeTree = Map<Relation, IncludeTree>;

/** The tree of an `include` option. */
export function parseInclude(model: ModelDefinition, paths: readonly string[]): IncludeTree {
  if (!Array.isArray(paths)) throw new TypeError("include takes a list, as in ['author'].");
  const root: IncludeTree = new Map();
  for (const path of paths) {
    let [tree, owner] = [root, model];
    for (const name of String(path).split('.')) {
      const relation = owner.requireRelation(name);
      const below: IncludeTree = tree.get(relation) ?? new Map();
      tree.set(relation, below);
      [tree, owner] = [below, relation.target];
    }
  }
  return root;
}

/** The order of a relation's rows. */
export function relationOrder({ target, options }: Relation): SortKey[] {
  return totalOrder(parseOrder(tableQuery(target), options.orderBy), tieBreakers(target));
}

/** A key as something that a Map compares by value. */
const identity = (field: ModelField, key: unknown): unknown =>
  typeof key === 'object' ? field.toText(key) : key;

const linkColumn = (index: number, { codec }: ModelField): Term =>
  selectedTerm(index, codec, '_link');

// Each step joins the distinct pairs (owner's key, next key) that the steps before it have found.
function includeSelect(relation: Relation, keys: unknown[], actor?: Actor): Term {
  const [first, ...others] = relation.hops as [Hop, ...Hop[]];
  let query: Query = hopQuery(first, isIn(first.to.term, keys), actor);
  let owner = first.to.term;
  for (const hop of others) {
    const source = selectTerm(query, { columns: [owner, hop.from.term], distinct: true });
    const on = compare('eq', hop.to.term, linkColumn(1, hop.from));
    const link: Join = { alias: '_link', model: query.model, source, on, left: false, many: true };
    query = { ...hopQuery(hop, null, actor), joins: [link] };
    owner = linkColumn(0, first.to);
  }
  return selectTerm(query, { whole: true, columns: [owner], order: relationOrder(relation) });
}

async function readInBatches(
  model: ModelDefinition,
  actor: Actor | undefined,
  keys: unknown[],
  query: (keys: unknown[]) => Term,
): Promise<RawRow[]> {
  const size = Math.min(keys.length, model.store.engine.maxListLength);
  let rows: RawRow[] = [];
  for (let start = 0; start < keys.length; start += size) {
    rows = rows.concat(await runSelect(model, query(keys.slice(start, start + size)), actor));
  }
  return rows;
}

/** Gives each text that found no row of exactly its spelling the row that the database takes it for. */
async function addLooseMatches(
  key: ModelField,
  texts: readonly string[],
  byKey: Map<unknown, DynamicRecord>,
): Promise<void> {
  const missed = texts.filter((text) => !byKey.has(text));
  if (missed.length === 0) return;
  const alike = new Set([...byKey.keys()].map((text) => looseText(String(text))));
  for (const text of missed.filter((one) => alike.has(looseText(one)))) {
    const same = tableQuery(key.model, compare('eq', key.term, text));
    const [found] = await runSelect(key.model, selectTerm(same, { columns: [key.term] }));
    const row = byKey.get(found?.[0]);
    if (!row) continue;
    noteLooseMatch(row, text);
    byKey.set(text, row);
  }
}

async function loadReferences(
  all: readonly DynamicRecord[],
  field: ModelField,
  actor?: Actor,
): Promise<DynamicRecord[]> {
  const records = actor ? all.filter((record) => !isWithheld(record, field)) : all;
  const target = field.referenced as ModelDefinition;
  const [key, one] = [field.referencedField as ModelField, field.item ?? field];
  const keys = new Map<unknown, unknown>();
  const note = (reference: unknown): void => {
    const value = one.plain(reference);
    if (value !== null) keys.set(identity(key, value), value);
  };
  for (const record of records) {
    const value = record[field.name];
    if (Array.isArray(value)) value.forEach(note);
    else note(value);
  }
  const raws = await readInBatches(target, actor, [...keys.values()], (batch) =>
    selectTerm(tableQuery(target, and(isIn(key.term, batch), readableRows(actor, target)))),
  );
  const hydrate = await hydratorFor(target, actor);
  const rows = raws.map((raw) => hydrate(raw));
  const byKey = new Map(rows.map((row) => [identity(key, key.plain(row[key.name])), row]));
  if (key.codec.kind === 'string') await addLooseMatches(key, [...keys.keys()] as string[], byKey);
  const rowOf = (reference: unknown): unknown =>
    reference && (byKey.get(identity(key, one.plain(reference))) ?? reference);
  for (const record of records) {
    const value = record[field.name];
    record[field.name] = Array.isArray(value) ? value.map(rowOf) : rowOf(value);
  }
  return rows;
}

async function loadCollection(
  records: readonly DynamicRecord[],
  relation: Relation,
  below: IncludeTree,
  actor?: Actor,
): Promise<DynamicRecord[]> {
  const { target } = relation;
  const { from } = relation.hops[0] as Hop;
  const groups = new Map<unknown, Rows<DynamicRecord>>();
  const keys: unknown[] = [];
  for (const record of records) {
    const key = from.plain(record[from.name]) ?? null;
    let rows = key === null ? asRows<DynamicRecord>([]) : groups.get(identity(from, key));
    if (!rows) {
      rows = asRows<DynamicRecord>([]);
      groups.set(identity(from, key), rows);
      keys.push(key);
    }
    StoredRecord.hidden(record).set(relation.name, { rows, below });
  }
  const decode = target.store.engine.decoder(from.codec);
  const hydrate = await hydratorFor(target, actor);
  const loaded: DynamicRecord[] = [];
  let loose: typeof groups | undefined;
  for (const raw of await readInBatches(target, actor, keys, (batch) =>
    includeSelect(relation, batch, actor),
  )) {
    const owner = raw.pop();
    const key = identity(from, decode ? decode(owner) : owner);
    // The database has matched the row, so a text that is no owner's is another spelling of one.
    if (typeof key === 'string' && !groups.has(key)) {
      loose ??= new Map([...groups].map(([text, rows]) => [looseText(String(text)), rows]));
    }
    const rows = groups.get(key) ?? loose?.get(looseText(String(key)));
    if (!rows || (relation.kind === 'hasOne' && rows.length > 0)) continue;
    const row = hydrate(raw);
    rows.push(row);
    loaded.push(row);
  }
  return loaded;
}

/** Loads the relations of a tree into records, at one query for each relation. */
export async function loadIncluded(
  records: readonly DynamicRecord[],
  tree: IncludeTree,
  actor?: Actor,
): Promise<void> {
  if (records.length === 0) return;
  for (const [relation, below] of tree) {
    const rows = relation.field
      ? await loadReferences(records, relation.field, actor)
      : await loadCollection(records, relation, below, actor);
    await loadIncluded(rows, below, actor);
  }
}
