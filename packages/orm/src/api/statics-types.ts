import type { RuleContext, RuleText } from '@weppy/validation';
import type { FieldSettings } from '../meta/fields/options.js';
import type { ModelCallbacks } from '../meta/models/callbacks.js';
import type { ModelMeta } from '../meta/models/meta.js';
import type {
  AnyModel,
  FieldMember,
  FieldName,
  InstanceOf,
  KeyInput,
  KeyOf,
  ModelChanges,
  ModelErrors,
  ModelInput,
} from '../meta/models/types.js';
import type { Reference } from '../meta/records/reference.js';
import type { FilterGuard } from '../read/filter-guard.js';
import type { Filter } from '../read/filter-types.js';
import type { Included } from '../read/include-types.js';
import type { Columns, GetOptions, SelectOptions } from '../read/select-types.js';
import type { Database } from './database.js';
import type { Policy, PolicySet, PolicyUser } from './policy-types.js';
import type { RowSet, Where } from './set-types.js';

/** The options of every write. */
export interface WriteOptions {
  /** Runs none of the model's callbacks. */
  skipCallbacks?: boolean;
}

/** The options of `Model.write`. */
export interface ModelWriteOptions<R> extends WriteOptions {
  /** The record to change. Without it a row is created. */
  row?: R | null;
  /** Validates and writes nothing. */
  dryRun?: boolean;
  /** False leaves out `beforeSave` and `afterSave`. */
  recordCallbacks?: boolean;
  /** Handed to the rules: a locale, a time zone, anything that custom validators read. */
  context?: RuleContext;
  /** The fields that the server's own code gave, which a policy's field rules do not refuse. */
  serverFields?: readonly string[];
}

/** The outcome of `Model.write`, whose messages can still be translated. */
export interface ModelWriteResult<R> {
  row: R | null;
  /** The given values that passed, as the rules left them. */
  values: Record<string, unknown>;
  errors: Record<string, RuleText>;
}

/** The outcome of `Model.create`: the row and its key, or the reasons why there is none. */
export type CreateResult<R> =
  | { row: R; id: KeyOf<R>; errors: ModelErrors<R> }
  | { row: null; id: null; errors: ModelErrors<R> };

/** The options of `Model.upsert`. */
export interface UpsertOptions<R> extends WriteOptions {
  /** The unique fields that identify the row; by default, the key. */
  on?: readonly FieldName<R>[];
  /** The fields to change in an existing row; by default, all that are given. */
  update?: readonly FieldName<R>[];
}

type Row<M extends AnyModel> = M['prototype'];

/** What every model class can do. */
export interface ModelStatics {
  /** The model's fields, keys and relations. */
  readonly meta: ModelMeta;
  /** The database that the model is in. */
  readonly db: Database;
  /** The model's fields as expressions, for conditions that are built outside `where`. */
  columns<M extends AnyModel>(this: M): Columns<Row<M>>;
  /**
   * Makes a record that is not stored yet, with its defaults.
   * @example
   * ```ts
   * const draft = Post.new({ title: 'Hello', author });
   * await draft.save();
   * ```
   */
  'new'<M extends AnyModel>(this: M, values?: ModelChanges<Row<M>>): Row<M>;
  /** Makes a reference to the row with this key, without reading it. */
  ref<M extends AnyModel>(this: M, key: KeyInput<Row<M>>): Reference<Row<M>>;
  /**
   * Validates values and stores them as a new row.
   * @example
   * ```ts
   * const { row, errors } = await Post.create({ title: 'Hello', author });
   * if (!row) return errors;
   * ```
   */
  create<M extends AnyModel>(
    this: M,
    values: ModelInput<Row<M>>,
    options?: WriteOptions,
  ): Promise<CreateResult<Row<M>>>;
  /** The errors that `create` would give. */
  validate<M extends AnyModel>(this: M, values: ModelChanges<Row<M>>): Promise<ModelErrors<Row<M>>>;
  /**
   * Validates input from outside, and creates a row from it or changes the given one.
   * @example
   * ```ts
   * const { errors } = await Post.write({ views: '12' }, { row: post });
   * ```
   */
  write<M extends AnyModel>(
    this: M,
    values: Record<string, unknown>,
    options?: ModelWriteOptions<Row<M>>,
  ): Promise<ModelWriteResult<Row<M>>>;
  /**
   * Stores a row without running the rules, and gives its key.
   * @example
   * ```ts
   * const id = await Post.insert({ title: 'Hello', author });
   * ```
   */
  insert<M extends AnyModel>(
    this: M,
    values: ModelInput<Row<M>>,
    options?: WriteOptions,
  ): Promise<KeyOf<Row<M>>>;
  /**
   * Stores all of the rows or none, without running the rules, and gives their keys.
   * @example
   * ```ts
   * await Post.insertMany([{ title: 'One', author }, { title: 'Two', author }]);
   * ```
   */
  insertMany<M extends AnyModel>(
    this: M,
    rows: readonly ModelInput<Row<M>>[],
    options?: WriteOptions,
  ): Promise<KeyOf<Row<M>>[]>;
  /**
   * Updates the row that has the same unique values, or inserts one, without running the rules.
   * @example
   * ```ts
   * await Author.upsert({ email: 'ann@example.com', name: 'Ann' }, { on: ['email'] });
   * ```
   */
  upsert<M extends AnyModel>(
    this: M,
    values: ModelInput<Row<M>>,
    options?: UpsertOptions<Row<M>>,
  ): Promise<Row<M>>;
  /**
   * The row with this key, or the first that matches this filter, or null.
   * @example
   * ```ts
   * const found = await Post.get(1, { include: ['author'] });
   * ```
   */
  get<M extends AnyModel, Path extends string = never>(
    this: M,
    key: KeyInput<Row<M>> | Filter<Row<M>>,
    options?: GetOptions<Row<M>, Path>,
  ): Promise<Included<Row<M>, Path> | null>;
  /** The row with the lowest key, or the first in the given order. */
  first<M extends AnyModel, Path extends string = never>(
    this: M,
    options?: Pick<SelectOptions<Row<M>, Path>, 'orderBy' | 'include' | 'lock'>,
  ): Promise<Included<Row<M>, Path> | null>;
  /** The row with the highest key, or the last in the given order. */
  last<M extends AnyModel, Path extends string = never>(
    this: M,
    options?: Pick<SelectOptions<Row<M>, Path>, 'orderBy' | 'include' | 'lock'>,
  ): Promise<Included<Row<M>, Path> | null>;
  /** The set of all rows. */
  all<M extends AnyModel>(this: M): RowSet<M>;
  /**
   * The set of the rows that match.
   * @example
   * ```ts
   * Post.where({ published: true, author: { name: 'Ann' } });
   * Post.where((p) => p.views.gt(100));
   * ```
   */
  where<M extends AnyModel>(this: M, condition: Where<Row<M>>, guard?: FilterGuard): RowSet<M>;
  /**
   * The rows that a user, or with null a visitor, may read. All that is reached from it obeys the
   * policies, and its records save as that user.
   * @example
   * ```ts
   * await Post.for(user).where({ published: true }).select({ include: ['author'] });
   * ```
   */
  for<M extends AnyModel>(this: M, user: PolicyUser | null): PolicySet<M>;
  /**
   * Says who may see and change this model's rows and fields, and those of models derived from it.
   * @example
   * ```ts
   * Post.policy({
   *   read: (user) => (user ? true : { published: true }),
   *   write: (user) => (user ? { author: user.id } : false),
   * });
   * ```
   */
  policy<M extends AnyModel, User = PolicyUser>(this: M, policy: Policy<Row<M>, User>): void;
  /**
   * Adds a callback to this model and those derived from it; gives the function that removes it.
   * @example
   * ```ts
   * Post.on('beforeDelete', (set) => set.where({ published: true }).exists()); // true cancels
   * ```
   */
  on<M extends AnyModel, Event extends keyof ModelCallbacks<AnyModel>>(
    this: M,
    event: Event,
    callback: ModelCallbacks<M>[Event],
  ): () => void;
  /**
   * Changes settings of fields, inherited ones included.
   * @example
   * ```ts
   * Post.configure({ title: { label: 'Headline' } });
   * ```
   */
  configure<M extends AnyModel>(
    this: M,
    fields: {
      [K in FieldName<InstanceOf<M>>]?: FieldSettings<FieldMember<InstanceOf<M>, K, '~input'>>;
    },
  ): void;
}
