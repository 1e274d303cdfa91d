import type { Rules, RuleText } from '@weppy/validation';

/** Whether a field is shown and whether it can be set: one answer for both, or one for each. */
export type FieldAccess = boolean | readonly [readable: boolean, writable: boolean];

/** A value that a declaration cannot type, because its model does not exist yet. */
// biome-ignore lint/suspicious/noExplicitAny: typing it would make every model refer to itself
export type Untyped = any;

// The compiler accepts any function for this signature without looking at its parameters, so one
// of them can be annotated with the class that is being declared.
type RowFunction = (...args: Untyped[]) => Untyped;

/** The options that `configure` can change after a field is declared. */
export interface FieldSettings<Input = unknown> {
  /** The value when none is given at creation, or a function that makes it. */
  default?: Input | null | (() => Input | null);
  /** The value when none is given in an update, or a function that makes it. */
  update?: Input | null | (() => Input | null);
  /** Rules that replace the automatic ones, key by key. */
  validation?: Rules;
  /** False leaves out the rules that come with the field's type. */
  autoValidation?: boolean;
  label?: RuleText;
  info?: RuleText;
  /** Draws the field's input in a form. */
  widget?: (field: Untyped, value: Untyped) => unknown;
  /** Takes the row and the value, and gives the value as it is shown to people. */
  representation?: RowFunction;
  /** Visibility wherever none of the next four says otherwise. */
  rw?: FieldAccess;
  formRw?: FieldAccess;
  restRw?: FieldAccess;
  registrationRw?: FieldAccess;
  profileRw?: FieldAccess;
}

/** The options of every field. */
export interface FieldOptions<Input = unknown> extends FieldSettings<Input> {
  /** The column's name, where it is not the field's. */
  column?: string;
  /** Makes the field the key, or a part of it, in place of the automatic `id`. */
  primaryKey?: boolean;
  /** Lets the field be null. */
  optional?: boolean;
  unique?: boolean;
  index?: boolean;
  /** Takes the row at every write, and derives the stored value from its other fields. */
  compute?: RowFunction;
  /** The fields that `compute` reads; without it, all of them. */
  watch?: readonly string[];
  /** The column has a default: the field is left out of an insert unless given, and read back. */
  dbDefault?: boolean;
  /** The database works the value out: it is never written, and is read back after every write. */
  dbGenerated?: boolean;
  /** The column's type in SQL, by the name of the engine, where it is not the usual one. */
  columnType?: Readonly<Record<string, string>>;
}

/** The options that only some types take. */
export interface TypeOptions {
  length?: number;
  precision?: number;
  scale?: number;
  type?: string;
  srid?: number;
  dimension?: 2 | 3;
  onDelete?: OnDelete;
  references?: string;
  /** False for a key that the database does not count up, so that it must be given. */
  autoIncrement?: boolean;
}

/** What happens to a row when the row that it refers to is deleted. */
export type OnDelete = 'cascade' | 'nullify' | 'restrict' | 'nothing';

const accessNames = ['rw', 'formRw', 'restRw', 'registrationRw', 'profileRw'] as const;

/** The keys of `FieldSettings`. */
export const settingNames: readonly string[] = [
  'default',
  'update',
  'validation',
  'autoValidation',
  'label',
  'info',
  'widget',
  'representation',
  ...accessNames,
];

/** The keys of `FieldOptions`. */
export const fieldOptionNames: readonly string[] = [
  ...settingNames,
  'column',
  'primaryKey',
  'optional',
  'unique',
  'index',
  'compute',
  'watch',
  'dbDefault',
  'dbGenerated',
  'columnType',
];

/** The options that supply a value, which the database would then never be asked for. */
const excludedBy = {
  dbDefault: ['default', 'compute'],
  dbGenerated: ['default', 'update', 'compute'],
} as const;

const isTextByName = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  Object.values(value).every((text) => typeof text === 'string' && text.trim() !== '');

/** Throws when an option has a value that it cannot have. */
export function checkOptionValues(owner: string, options: FieldOptions & TypeOptions): void {
  const fail = (problem: string): never => {
    throw new TypeError(`${owner}: ${problem}.`);
  };
  const expect = (names: (keyof typeof options)[], type: string): void => {
    const wrong = names.find((name) => !['undefined', type].includes(typeof options[name]));
    if (wrong) fail(`${wrong} must be a ${type}`);
  };
  expect(['primaryKey', 'optional', 'unique', 'index', 'autoValidation'], 'boolean');
  expect(['dbDefault', 'dbGenerated', 'autoIncrement'], 'boolean');
  expect(['compute', 'widget', 'representation'], 'function');
  expect(['column', 'references'], 'string');
  for (const name of accessNames) {
    const access = options[name] ?? true;
    const pair = Array.isArray(access) ? access : [access, access];
    if (pair.length !== 2 || pair.some((flag) => typeof flag !== 'boolean')) {
      fail(`${name} must be a boolean or [readable, writable]`);
    }
  }
  const { length = 1 } = options;
  if (!(length === Infinity || Number.isInteger(length)) || length < 1) {
    fail('length must be a positive whole number');
  }
  if (options.watch && !options.compute) fail('watch needs compute');
  if (options.primaryKey && options.optional) fail('a primary key cannot be optional');
  if (options.columnType !== undefined && !isTextByName(options.columnType)) {
    fail("columnType gives a type for each engine, as in { mysql: 'int unsigned' }");
  }
  for (const [flag, rivals] of Object.entries(excludedBy)) {
    const rival = rivals.find((name) => options[name] !== undefined);
    if (rival && Reflect.get(options, flag)) fail(`${flag} and ${rival} cannot go together`);
  }
  if (options.dbDefault && options.dbGenerated) fail('give dbDefault or dbGenerated, not both');
}
