import { compileRules, type RuleExtensions } from '@weppy/validation';
import { checkOptions } from '../../known-options.js';
import type { FieldFilter } from '../../read/filter-types.js';
import {
  checkOptionValues,
  type FieldOptions,
  fieldOptionNames,
  type TypeOptions,
} from './options.js';

/** The type of a field. */
export type FieldType =
  | 'string'
  | 'text'
  | 'int'
  | 'bigint'
  | 'float'
  | 'decimal'
  | 'bool'
  | 'date'
  | 'time'
  | 'datetime'
  | 'uuid'
  | 'enum'
  | 'json'
  | 'jsonb'
  | 'blob'
  | 'list'
  | 'password'
  | 'upload'
  | 'geometry'
  | 'geography'
  | 'reference';

/** Anything that can stand in a model's declaration. */
export interface Declaration {
  readonly '~kind': string;
}

/** What a field's options mean for its type: null allowed, may be left out, never written, part of the key. */
export type TraitsOf<O> =
  | (O extends { optional: true } | { validation: { allow: unknown } } ? 'optional' : never)
  | (O extends { default: unknown } | { compute: unknown } | { dbDefault: true }
      ? 'default'
      : never)
  | (O extends { dbGenerated: true } ? 'generated' : never)
  | (O extends { autoIncrement: false } ? 'uncounted' : never)
  | (O extends { primaryKey: true } ? 'key' : never);

/** Null for an optional field, and nothing for any other. */
export type NullIf<Traits> = 'optional' extends Traits ? null : never;

/** A declared field. The members that start with `~` exist for the compiler alone. */
export interface FieldDeclaration<Kind, Value, Input = Value, Traits = never> {
  readonly '~kind': Kind;
  readonly '~traits': Traits;
  readonly '~value': Value | NullIf<Traits>;
  readonly '~column': Value | NullIf<Traits>;
  readonly '~input': Input | NullIf<Traits>;
  readonly '~filter': FieldFilter<Input>;
  /** Gives the field a narrower TypeScript type. Nothing changes at run time. */
  as<Narrow extends Value>(): FieldDeclaration<Kind, Narrow, Narrow, Traits>;
}

const anyExtension: RuleExtensions = { unique: Boolean, dbset: Boolean, crypt: String };

/** What a type brings to a declaration: the names of its own options, and its first argument. */
interface Extra {
  options?: readonly string[];
  item?: DeclaredField;
  labels?: readonly string[];
  target?: () => unknown;
}

/** A declared field as it is at run time. */
export class DeclaredField {
  readonly '~kind': FieldType;
  readonly options: FieldOptions & TypeOptions;
  readonly item: DeclaredField | undefined;
  readonly labels: readonly string[] | undefined;
  readonly target: (() => unknown) | undefined;

  constructor(type: FieldType, options: FieldOptions & TypeOptions = {}, extra: Extra = {}) {
    const owner = type === 'reference' ? 'belongsTo' : `Field.${type}`;
    checkOptions(owner, options, [...fieldOptionNames, ...(extra.options ?? [])]);
    checkOptionValues(owner, options);
    // Compiled here only so that a mistake in the rules is reported where they are written.
    if (options.validation) compileRules(options.validation, anyExtension);
    this['~kind'] = type;
    this.options = { ...options };
    this.item = extra.item;
    this.labels = extra.labels;
    this.target = extra.target;
  }

  as(): this {
    return this;
  }
}
