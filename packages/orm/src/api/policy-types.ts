import type { Untyped } from '../meta/fields/options.js';
import type { PolicyAction } from '../meta/models/policy.js';
import type { AnyModel, FieldName, KeyInput, ModelChanges } from '../meta/models/types.js';
import type { Reference } from '../meta/records/reference.js';
import type { Filter } from '../read/filter-types.js';
import type { AnyRowSet, RowSet } from './set-types.js';
import type {
  CreateResult,
  ModelWriteOptions,
  ModelWriteResult,
  WriteOptions,
} from './statics-types.js';

/** An app adds `user` to this interface, and then every rule and `for` has that type of user. */
// biome-ignore lint/suspicious/noEmptyInterface: an app adds to it
export interface PolicyTypes {}

/** The user that rules get, unless one of them says otherwise. */
export type PolicyUser = PolicyTypes extends { user: infer User }
  ? User
  : { readonly [field: string]: Untyped };

type Rule<User, Answer> = boolean | ((user: User | null) => Answer | Promise<Answer>);

type RowRule<R, User> = Rule<User, boolean | null | undefined | Filter<R> | AnyRowSet>;
type FieldRule<User> = Rule<User, boolean | null | undefined>;

/** Who may see and change a model's rows and fields. An action with no rule is denied. */
export interface Policy<R, User = PolicyUser> {
  read?: RowRule<R, User>;
  /** Stands for `create`, `update` and `delete`, where those are not given. */
  write?: RowRule<R, User>;
  create?: RowRule<R, User>;
  update?: RowRule<R, User>;
  delete?: RowRule<R, User>;
  /** A field with no `write` rule can be written by whoever may read it. */
  fields?: { [Name in FieldName<R>]?: { read?: FieldRule<User>; write?: FieldRule<User> } };
}

/** What the field rules and the `create` rule mean for one user's forms and responses. */
export interface PolicyFields<Name = string> {
  /** The fields that the user may not read. */
  readonly hidden: readonly Name[];
  /** The fields that the user may not write. */
  readonly readOnly: readonly Name[];
  /** The fields that the `create` rule fills in a new row. */
  readonly filled: readonly Name[];
}

/** What the set of `Model.for` can do beyond any other set. */
export interface PolicyMethods<R> {
  /**
   * Validates values and stores them as a new row, filling in what the `create` rule demands.
   * @example
   * ```ts
   * const { row, errors } = await Post.for(user).create({ title: 'Hello' });
   * ```
   */
  create(values: ModelChanges<R>, options?: WriteOptions): Promise<CreateResult<R>>;
  /** `Model.write`, as the user. */
  write(
    values: Record<string, unknown>,
    options?: ModelWriteOptions<R>,
  ): Promise<ModelWriteResult<R>>;
  /**
   * Whether the rule allows this for a row. Without one, it is false only if the rule gives false.
   * @example
   * ```ts
   * const showsEditButton = await Post.for(user).can('update', post);
   * ```
   */
  can(action: PolicyAction, row?: R | Reference<R> | KeyInput<R> | null): Promise<boolean>;
  /** The fields that are hidden from the user, read-only for them, or filled in for them. */
  fieldAccess(): Promise<PolicyFields<FieldName<R>>>;
  /** The key and label of each row that the user may point a reference at. */
  choices(field: FieldName<R>): Promise<[key: unknown, label: string][]>;
}

/** The rows of a model that one user may read. All that is reached from it acts as that user. */
export type PolicySet<M extends AnyModel> = RowSet<M> &
  Omit<PolicyMethods<M['prototype']>, Exclude<keyof M, 'create' | 'write'>>;
