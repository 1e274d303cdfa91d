import type { ChoiceSource, ChoiceValue } from './choices.js';
import type { FormFieldOptions } from './field-options.js';
import type { FormFieldDeclaration } from './field-spec.js';

interface Datatypes {
  string: string;
  int: number;
  bigint: bigint;
  float: number;
  decimal: string;
  boolean: boolean;
  date: string;
  time: string;
  datetime: Date;
  json: unknown;
}

/** The name of a conversion, or a function that converts text. */
export type Datatype = keyof Datatypes | ((text: string) => unknown);

type Converted<T> = T extends keyof Datatypes
  ? Datatypes[T]
  : T extends (text: string) => infer Value
    ? Exclude<Value, undefined>
    : never;

type Shaped<Value, Multiple> = Multiple extends true ? Value[] : Value;
type Given<Value> = Value | (() => Value);
type DefaultOf<Value, Multiple> =
  Given<Multiple extends true ? readonly Value[] : Value | null> | undefined;
type Yielded<Default> = Default extends () => infer Value ? Value : Default;

type WhenEmpty<Empty, Default> =
  Yielded<Default> extends infer Value
    ? Value extends undefined
      ? Empty
      : Value extends null
        ? null
        : never
    : never;

type Declared<Value, Empty, Required, Multiple, Default> = FormFieldDeclaration<
  Multiple extends true
    ? Value[]
    : Required extends true
      ? Value
      : Value | WhenEmpty<Empty, Default>
>;

/** Declares a field of one fixed type. */
export type Factory<Value, Empty = null, More = unknown, Keyword = never> = <
  Required extends boolean = false,
  Multiple extends boolean = false,
  Default extends DefaultOf<Value, Multiple> | Keyword = undefined,
>(
  options?: FormFieldOptions<Shaped<Value, NoInfer<Multiple>>, Required, Default> & {
    multiple?: Multiple;
  } & More,
) => NoInfer<Declared<Value, Empty, Required, Multiple, Default>>;

/** Declares a field of text, or of what its `datatype` makes of the text. */
export type TextFactory = <
  Type extends Datatype = 'string',
  Required extends boolean = false,
  Multiple extends boolean = false,
  Default extends DefaultOf<Converted<Type>, Multiple> = undefined,
>(
  options?: FormFieldOptions<NoInfer<Shaped<Converted<Type>, Multiple>>, Required, Default> & {
    datatype?: Type;
    multiple?: Multiple;
    trim?: boolean;
  },
) => NoInfer<
  Declared<Converted<Type>, Type extends 'string' ? string : null, Required, Multiple, Default>
>;

/** Declares a field whose one input holds a list. */
export type ListFactory<More = unknown> = <Type extends Datatype = 'string'>(
  options?: FormFieldOptions<
    NoInfer<Converted<Type>[]>,
    boolean,
    NoInfer<Given<readonly Converted<Type>[]>>
  > & { datatype?: Type } & More,
) => NoInfer<FormFieldDeclaration<Converted<Type>[]>>;

/** Declares a checkbox. */
export type BooleanFactory = (
  options?: FormFieldOptions<boolean, boolean, Given<boolean>>,
) => FormFieldDeclaration<boolean>;

/** Declares a field whose values come from its choices. */
export type ChoiceFactory<Allowed extends boolean, Usual extends Allowed> = <
  const Value extends ChoiceValue,
  Required extends boolean = false,
  Multiple extends Allowed = Usual,
  const Default extends DefaultOf<Value, Multiple> = undefined,
>(
  options: FormFieldOptions<NoInfer<Shaped<Value, Multiple>>, Required, Default> & {
    choices: ChoiceSource<Value>;
  } & (boolean extends Allowed ? { multiple?: Multiple } : unknown),
) => NoInfer<Declared<Value, null, Required, Multiple, Default>>;
