import type { RowSet } from '../../api/set-types.js';
import { type Additions, type Ancestor, additionsOf } from './lineage.js';
import type { AnyModel, InstanceOf, KeyOf, ModelChanges, RecordChanges } from './types.js';

/** The kinds of write that commit callbacks hear of. */
export type WriteOperation = 'insert' | 'update' | 'delete' | 'save' | 'destroy';

/** What a commit callback is told of a write. */
export interface CommitContext<M extends AnyModel> {
  /** What an insert or update wrote. */
  values?: ModelChanges<InstanceOf<M>>;
  /** The key of an insert, or the number of rows of an update or delete. */
  result?: unknown;
  /** The set of an update or delete. */
  set?: RowSet<M>;
  /** The record of a save or destroy. */
  row?: InstanceOf<M>;
  /** What a save changed. */
  changes?: RecordChanges<InstanceOf<M>>;
}

/** The callbacks of a model. One whose name starts with `before` cancels by returning true. */
export interface ModelCallbacks<M extends AnyModel, Values = ModelChanges<InstanceOf<M>>> {
  beforeInsert(values: Values): unknown;
  afterInsert(values: Values, key: KeyOf<InstanceOf<M>>): unknown;
  beforeUpdate(set: RowSet<M>, values: Values): unknown;
  afterUpdate(set: RowSet<M>, values: Values): unknown;
  beforeDelete(set: RowSet<M>): unknown;
  afterDelete(set: RowSet<M>): unknown;
  beforeSave(row: InstanceOf<M>): unknown;
  afterSave(row: InstanceOf<M>): unknown;
  beforeDestroy(row: InstanceOf<M>): unknown;
  afterDestroy(row: InstanceOf<M>): unknown;
  /** Runs inside the outermost transaction, and cancels only by throwing. */
  beforeCommit(operation: WriteOperation, context: CommitContext<M>): unknown;
  afterCommit(operation: WriteOperation, context: CommitContext<M>): unknown;
}

/** The name of a callback. */
export type CallbackEvent = keyof ModelCallbacks<AnyModel>;

type Callback = Additions['callbacks'][number]['callback'];

/** Every callback of a model, by event; events without any are absent. */
export type CallbackTable = Partial<Record<CallbackEvent, Callback[]>>;

/** The names of all callbacks. */
export const callbackEvents: readonly string[] = [
  'Insert',
  'Update',
  'Delete',
  'Save',
  'Destroy',
  'Commit',
].flatMap((moment) => [`before${moment}`, `after${moment}`]);

// A callback can be added to a base at any time, so each model's table notes when it was gathered.
let revision = 0;
const tables = new WeakMap<object, { revision: number; table: CallbackTable }>();

/** Adds a callback to a class, and gives the function that removes it. */
export function addCallback(model: object, event: string, callback: Callback): () => void {
  const own = additionsOf(model);
  const entry = { event, callback };
  own.callbacks.push(entry);
  revision++;
  return (): void => {
    own.callbacks = own.callbacks.filter((other) => other !== entry);
    revision++;
  };
}

/** The callbacks of a lineage, inherited ones first. */
export function gatherCallbacks(lineage: readonly Ancestor[]): CallbackTable {
  const known = tables.get(lineage);
  if (known?.revision === revision) return known.table;
  const table: CallbackTable = {};
  for (const { event, callback } of lineage.flatMap((one) => additionsOf(one).callbacks)) {
    const name = event as CallbackEvent;
    table[name] = [...(table[name] ?? []), callback];
  }
  tables.set(lineage, { revision, table });
  return table;
}
