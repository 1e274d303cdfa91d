import type { PasswordHashOptions } from '@weppy/password';
import type { Database } from '../api/database.js';
import type { SqlConnection } from '../engines/sql/sql-connection.js';
import type { Engine } from '../statement/engine.js';
import type { UploadStorage } from '../uploads/storage.js';
import type { ModelDefinition } from './models/definition.js';

/** What a database shares with its models and keeps from its users. */
export interface Store {
  readonly db: Database;
  readonly connection: SqlConnection;
  readonly engine: Engine;
  readonly uploads: UploadStorage;
  readonly passwords: PasswordHashOptions | undefined;
  readonly models: ModelDefinition[];
  closed: boolean;
}

const stores = new WeakMap<object, Store>();

/** Records the store behind a database. */
export function attachStore(store: Store): void {
  stores.set(store.db, store);
}

/** The store behind a database. */
export function storeOf(db: Database): Store {
  const store = stores.get(db);
  if (store) return store;
  throw new TypeError('Expected a Database. Is more than one copy of @weppy/orm installed?');
}
