import type { ModelWriteOptions } from '../api/statics-types.js';
import type { Awaitable } from '../connection/driver.js';
import { ReadOnlyModelError } from '../errors.js';
import type { WriteOperation } from '../meta/models/callbacks.js';
import {
  type CallbackEvent,
  type CallbackTable,
  gatherCallbacks,
} from '../meta/models/callbacks.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Table } from '../meta/models/table.js';
import type { Store } from '../meta/store.js';
import type { Actor } from '../read/actor.js';
import type { TableFacts } from '../statement/engine.js';
import { type Messages, RecordValidationError } from './refusal.js';

const noCallbacks: CallbackTable = {};

/** One call that writes rows of one model. */
export class Write {
  readonly table: Table;
  readonly store: Store;
  readonly callbacks: CallbackTable;
  /** Whether messages name their cause, as a form's do. */
  readonly explain: boolean;
  /** The user whose policies the write obeys. */
  readonly actor: Actor | undefined;
  #refusal: { error: Error; messages: Messages } | undefined;

  constructor(
    readonly model: ModelDefinition,
    { skipCallbacks, context }: ModelWriteOptions<unknown>,
    /** Whether a violated constraint becomes a message for a field. */
    readonly validated = false,
    actor?: Actor,
  ) {
    model.requireWritable();
    this.actor = actor?.forOperation(model);
    this.explain = context?.explain === true;
    this.table = model.table;
    this.store = this.table.store;
    this.callbacks = skipCallbacks ? noCallbacks : gatherCallbacks(model.lineage);
  }

  /** What the table does by itself. It is known in full once the engine has learnt the table. */
  get facts(): TableFacts {
    return this.store.engine.facts(this.model);
  }

  /** Runs the steps so that all take effect or none; a lone statement needs no transaction. */
  atomically<T>(steps: () => Promise<T>, several = false): Promise<T> {
    const { uploads, computed } = this.table;
    const lone = uploads.length + computed.length + Object.keys(this.callbacks).length === 0;
    return lone && !several && !this.actor
      ? steps()
      : this.store.connection.transaction(steps, { lazy: true });
  }

  /** Stops the write, and undoes what it has done. */
  refuse(messages: Messages): never {
    const error = new RecordValidationError(this.model.name, messages);
    this.#refusal = { error, messages };
    throw error;
  }

  /** The messages of this write's own refusal. Any other error is thrown again. */
  messagesOf(error: unknown): Messages {
    if (this.#refusal && this.#refusal.error === error) return this.#refusal.messages;
    throw error;
  }

  /** Runs the callbacks of an event in order, and tells whether one cancelled the operation. */
  runCallbacks(event: CallbackEvent, ...args: unknown[]): Awaitable<boolean> {
    const callbacks = this.callbacks[event];
    if (!callbacks) return false;
    const cancellable = event.startsWith('before') && event !== 'beforeCommit';
    return (async (): Promise<boolean> => {
      for (const callback of callbacks) {
        if ((await callback.apply(this.model.model, args)) === true && cancellable) return true;
      }
      return false;
    })();
  }

  /** Has the commit callbacks hear of an operation when the outermost transaction commits. */
  queueCommitCallbacks(operation: WriteOperation, context: object): void {
    const { connection } = this.store;
    for (const moment of ['beforeCommit', 'afterCommit'] as const) {
      if (this.callbacks[moment])
        connection[moment](() => this.runCallbacks(moment, operation, context));
    }
  }
}

/** Reads the catalogue for a model that is about to be written; undefined if there is no need. */
export function learnTable(model: ModelDefinition): Promise<void> | undefined {
  const store = model.currentStore;
  return store && !store.closed ? store.engine.learn(model) : undefined;
}

/** Throws if a table that has been learnt has turned out to have no key. */
export function requireRealKey(model: ModelDefinition): void {
  if (model.currentStore?.engine.facts(model).missingId)
    throw new ReadOnlyModelError(model.name, false);
}
