import { suggest } from '@weppy/options';
import type { PasswordHashOptions } from '@weppy/password';
import type { Dialect, Kysely } from 'kysely';
import type { Connection, TransactionOptions } from '../connection/connection.js';
import { openConnection } from '../engines/open.js';
import type { DatabaseDialect } from '../engines/sql/dialect.js';
import { type ConnectionOptions, connectionOptionNames } from '../engines/sql/driver/options.js';
import { createTables, dropTables } from '../engines/sql/schema/create-tables.js';
import { SqlEngine } from '../engines/sql/sql-engine.js';
import { checkOptions } from '../known-options.js';
import type { Untyped } from '../meta/fields/options.js';
import type { AnyModel, DynamicModel, DynamicSet } from '../meta/models/types.js';
import { attachStore, type Store } from '../meta/store.js';
import { conditionTerm, type ExpressionOf } from '../read/expression.js';
import { fieldOf, termsIn } from '../statement/term.js';
import type { UploadStorage } from '../uploads/storage.js';
import { checkRelations, registerModels } from './registration.js';
import { protectUploads, storageOf } from './upload-access.js';

/** The options of a database. */
export interface DatabaseOptions extends ConnectionOptions {
  models?: readonly AnyModel[];
  /** The folder or the storage that keeps the files of upload fields; `uploads` by default. */
  uploads?: string | UploadStorage;
  /** The cost of hashing the values of password fields. */
  passwords?: PasswordHashOptions;
  /** Syntax and stored forms for another engine, or changes to those of a built-in one. */
  dialect?: DatabaseDialect;
}

/**
 * A database and the models that live in it. It connects at the first query.
 * @example
 * ```ts
 * const shop = new Database('sqlite://shop.db', { models: [Author, Post] });
 * await shop.createTables();
 * ```
 */
export class Database {
  readonly #store: Store;

  /** Takes a `sqlite://`, `postgres://` or `mysql://` URL, or any Kysely dialect. */
  constructor(target: string | Dialect, options: DatabaseOptions = {}) {
    const own = ['models', 'uploads', 'passwords', 'dialect'];
    checkOptions('Database', options, [...own, ...connectionOptionNames]);
    const { models = [], uploads = 'uploads', passwords, dialect, ...rest } = options;
    if (!Array.isArray(models)) throw new TypeError('models takes a list, as in [Author, Post].');
    checkOptions('passwords', passwords ?? {}, ['memoryCost', 'timeCost', 'parallelism']);
    const connection = openConnection(target, rest, dialect);
    this.#store = {
      db: this,
      connection,
      engine: new SqlEngine(connection),
      uploads: storageOf(uploads),
      passwords,
      models: [],
      closed: false,
    };
    attachStore(this.#store);
    protectUploads(this.#store);
    this.addModels(...models);
  }

  /** `sqlite`, `postgres`, `mysql`, or the name given for another engine. */
  get engine(): string {
    return this.#store.connection.engine;
  }

  get models(): readonly DynamicModel[] {
    return this.#store.models.map((model) => model.model);
  }

  /** Where the files of upload fields are kept. */
  get uploads(): UploadStorage {
    return this.#store.uploads;
  }

  /** The options that password fields are hashed with. */
  get passwords(): PasswordHashOptions | undefined {
    return this.#store.passwords;
  }

  /**
   * A Kysely instance whose queries join the current transaction.
   * @example
   * ```ts
   * await db.kysely.selectFrom('posts').select('title').execute();
   * ```
   */
  get kysely(): Kysely<Untyped> {
    return this.#store.connection.kysely;
  }

  /**
   * A pipe that begins a request's transaction at its first write and commits before the response.
   * @example
   * ```ts
   * app.use(db.pipe);
   * ```
   */
  get pipe(): Connection['pipe'] {
    return this.#store.connection.pipe;
  }

  /** Whether the caller runs inside `transaction` or `pipe`. */
  get inTransaction(): boolean {
    return this.#store.connection.inTransaction;
  }

  /** Whether the current transaction holds SQLite's one write lock. */
  get holdsWriteLock(): boolean {
    return this.#store.connection.holdsWriteLock;
  }

  /** Adds models; one that is here already is skipped. */
  addModels(...models: readonly AnyModel[]): void {
    registerModels(this.#store, models);
  }

  /** The model that has this class name or table name. */
  model(name: string): DynamicModel {
    const { models } = this.#store;
    const found =
      models.find((model) => model.name === name) ??
      models.find((model) => model.tableName === name && !model.tableSchema) ??
      models.find(({ tableSchema, tableName }) =>
        [tableName, `${tableSchema}.${tableName}`].includes(name),
      );
    if (found) return found.model;
    const names = models.flatMap((model) => [model.name, model.tableName]);
    throw new TypeError(`There is no model or table "${name}". ${suggest(name, names)}`);
  }

  /** The rows that meet a condition, of the model that its first column belongs to. */
  where(condition: ExpressionOf<boolean | null>): DynamicSet {
    const fields = termsIn(conditionTerm(condition)).flatMap((term) => fieldOf(term) ?? []);
    const [model, other] = new Set(fields.map((field) => field.model));
    if (model && !other) return model.model.where(condition);
    throw new TypeError('db.where takes a condition on one model. Use join to bring in another.');
  }

  /** Creates the tables that are missing. Changing existing ones is the job of migrations. */
  async createTables(): Promise<void> {
    checkRelations(this.#store);
    await createTables(this.#store.connection, this.#store.models);
  }

  /** Drops the tables of all models, with their rows. */
  async dropTables(): Promise<void> {
    await dropTables(this.#store.connection, this.#store.models);
  }

  /**
   * Runs `work` so that all of its queries take effect or none. Nested, it is a savepoint.
   * @example
   * ```ts
   * await db.transaction(async () => {
   *   await post.destroy();
   *   await author.updateRecord({ name: 'Ann' });
   * });
   * ```
   */
  async transaction<T>(work: () => T | Promise<T>, options: TransactionOptions = {}): Promise<T> {
    if (typeof work !== 'function') {
      throw new TypeError(
        'transaction takes a function, as in db.transaction(async () => { ... }).',
      );
    }
    checkOptions('transaction', options, ['lazy', 'retries']);
    const { retries = 0 } = options;
    if (!Number.isSafeInteger(retries) || retries < 0) {
      throw new TypeError('retries takes a whole number, 0 or more, as in { retries: 3 }.');
    }
    return this.#store.connection.transaction(work, options);
  }

  /** Runs a hook just before the outermost transaction commits, or now if there is none. */
  async beforeCommit(hook: () => unknown): Promise<void> {
    await this.#store.connection.beforeCommit(hook);
  }

  /**
   * Runs a hook after the outermost transaction has committed, or now if there is none.
   * @example
   * ```ts
   * await db.afterCommit(() => console.log('Stored'));
   * ```
   */
  async afterCommit(hook: () => unknown): Promise<void> {
    await this.#store.connection.afterCommit(hook);
  }

  /** Runs a hook if the current transaction, or one around it, rolls back. */
  afterRollback(hook: () => unknown): void {
    this.#store.connection.afterRollback(hook);
  }

  /** Runs `work` with queries that do not join the current transaction. */
  outsideTransaction<T>(work: () => T): T {
    return this.#store.connection.outside(work);
  }

  /** Waits for open transactions, closes the connections and frees the models for another database. */
  close(): Promise<void> {
    this.#store.closed = true;
    return this.#store.connection.close();
  }
}
