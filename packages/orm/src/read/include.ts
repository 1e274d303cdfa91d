import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Hop, Relation } from '../meta/relations/relation.js';
import { compare, isIn } from '../statement/conditions.js';
import { type Join, type Query, type SortKey, tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { selectedTerm, type Term } from '../statement/term.js';
import { hopQuery } from './hops.js';
import { parseOrder, totalOrder } from './ordering.js';
import { asRows, type Rows } from './rows.js';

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
  const key = target.key.map((field) => field.term);
  return totalOrder(parseOrder(tableQuery(target), options.orderBy), key);
}

/** A key as something that a Map compares by value. */
const identity = (field: ModelField, key: unknown): unknown =>
  typeof key === 'object' ? field.toText(key) : key;

const linkColumn = (index: number, { codec }: ModelField): Term =>
  selectedTerm(index, codec, 'link');

// Each step joins the distinct pairs (owner's key, next key) that the steps before it have found.
function includeSelect(relation: Relation, keys: unknown[]): Term {
  const [first, ...others] = relation.hops as [Hop, ...Hop[]];
  let query: Query = hopQuery(first, isIn(first.to.term, keys));
  let owner = first.to.term;
  for (const hop of others) {
    const source = selectTerm(query, { columns: [owner, hop.from.term], distinct: true });
    const on = compare('eq', hop.to.term, linkColumn(1, hop.from));
    const link: Join = { alias: 'link', model: query.model, source, on, left: false, many: true };
    query = { ...hopQuery(hop), joins: [link] };
    owner = linkColumn(0, first.to);
  }
  return selectTerm(query, { whole: true, columns: [owner], order: relationOrder(relation) });
}

async function readInBatches(
  { store }: ModelDefinition,
  keys: unknown[],
  query: (keys: unknown[]) => Term,
): Promise<RawRow[]> {
  const size = Math.min(keys.length, store.engine.maxListLength);
  let rows: RawRow[] = [];
  for (let start = 0; start < keys.length; start += size) {
    rows = rows.concat(await store.engine.read(query(keys.slice(start, start + size))));
  }
  return rows;
}

async function loadReferences(
  records: readonly DynamicRecord[],
  field: ModelField,
): Promise<DynamicRecord[]> {
  const target = field.referenced as ModelDefinition;
  const [key, one] = [target.soleKey, field.item ?? field];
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
  const raws = await readInBatches(target, [...keys.values()], (batch) =>
    selectTerm(tableQuery(target, isIn(key.term, batch))),
  );
  const rows = raws.map((raw) => target.table.hydrate(raw));
  const byKey = new Map(rows.map((row) => [identity(key, key.plain(row[key.name])), row]));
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
): Promise<DynamicRecord[]> {
  const { target } = relation;
  const { from } = relation.hops[0] as Hop;
  const groups = new Map<unknown, Rows<DynamicRecord>>();
  const keys: unknown[] = [];
  for (const record of records) {
    const key = from.plain(record[from.name]);
    let rows = key === null ? asRows<DynamicRecord>([]) : groups.get(identity(from, key));
    if (!rows) {
      rows = asRows<DynamicRecord>([]);
      groups.set(identity(from, key), rows);
      keys.push(key);
    }
    StoredRecord.hidden(record).set(relation.name, { rows, below });
  }
  const decode = target.store.engine.decoder(from.codec);
  const loaded: DynamicRecord[] = [];
  for (const raw of await readInBatches(target, keys, (batch) => includeSelect(relation, batch))) {
    const owner = raw.pop();
    const rows = groups.get(identity(from, decode ? decode(owner) : owner));
    if (!rows || (relation.kind === 'hasOne' && rows.length > 0)) continue;
    const row = target.table.hydrate(raw);
    rows.push(row);
    loaded.push(row);
  }
  return loaded;
}

/** Loads the relations of a tree into records, at one query for each relation. */
export async function loadIncluded(
  records: readonly DynamicRecord[],
  tree: IncludeTree,
): Promise<void> {
  if (records.length === 0) return;
  for (const [relation, below] of tree) {
    const rows = relation.field
      ? await loadReferences(records, relation.field)
      : await loadCollection(records, relation, below);
    await loadIncluded(rows, below);
  }
}
