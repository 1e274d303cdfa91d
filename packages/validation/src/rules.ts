import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { EmailOptions } from './formats/email.js';
import type { FileOptions } from './formats/file.js';
import type { ImageOptions } from './formats/image.js';
import type { IpOptions } from './formats/ip.js';
import type { UrlOptions } from './formats/url.js';
import type { RuleText } from './messages/message.js';
import type { DateOptions } from './parsers/date.js';
import type { DatetimeOptions } from './parsers/datetime.js';
import type { ListOptions } from './parsers/list.js';
import type { DecimalOptions, NumberOptions } from './parsers/number.js';
import type { TextOptions } from './parsers/text.js';
import type { Size } from './size.js';

/** What the rules know about the circumstances of one value. */
export interface RuleContext {
  /** The row being edited. */
  row?: unknown;
  /** The other values that were sent with this one. */
  values?: Readonly<Record<string, unknown>>;
  field?: string;
  /** Decides the decimal mark, the order of day and month, and month names. */
  locale?: string;
  /** The zone of a datetime that has no offset; UTC by default. */
  timeZone?: string;
  /** Says what was expected, where the message would be just `Invalid value`. */
  explain?: boolean;
}

type Answer = boolean | PromiseLike<boolean>;

/** The work behind the rules that need a database or a password hasher. */
export interface RuleExtensions {
  unique?(value: unknown, context: RuleContext, option: true | { where?: unknown }): Answer;
  dbset?(value: unknown, context: RuleContext, option: RowSet): Answer;
  reference?(value: unknown, context: RuleContext): Answer;
  crypt?(value: string, context: RuleContext): string | PromiseLike<string>;
}

/** The rows that a reference may point to; the `dbset` extension gives the options meaning. */
export interface RowSet {
  dbset: unknown;
  orderBy?: string | readonly string[];
  labelField?: string;
  multiple?: boolean;
}

type ChoiceValue = string | number | bigint | boolean | null;

/** One allowed value, with its label and perhaps its option group. */
export interface RuleChoice {
  value: ChoiceValue;
  label: RuleText;
  group?: RuleText;
}

/** One entry of an `in` list: a value, a value with its label, or a whole choice. */
export type RuleChoiceEntry = ChoiceValue | readonly [ChoiceValue, RuleText] | RuleChoice;

/** What a select needs to know about an `in` rule. */
export interface RuleChoices {
  options: RuleChoice[];
  multiple: boolean;
  /** The label of the first option, which stands for no choice. */
  zero: RuleText | null;
}

type Entries = readonly RuleChoiceEntry[] | (() => readonly RuleChoiceEntry[]);

/** A list of allowed values with its options. */
export interface ChoiceSet {
  set: Entries;
  labels?: readonly RuleText[];
  multiple?: boolean;
  zero?: RuleText;
  sort?: boolean;
}

/** A limit on a value, or a function that gives it for each validation. */
export type Bound = number | bigint | string | Date | ((context: RuleContext) => unknown);

type Verdict =
  | undefined
  | null
  | boolean
  | RuleText
  | { value?: unknown; error?: RuleText | null }
  | readonly [value: unknown, error: RuleText | null];

/** A function of your own, or any Standard Schema. */
export type CustomValidator =
  | StandardSchemaV1
  // biome-ignore lint/suspicious/noExplicitAny: the author knows what the earlier rules let through
  | ((value: any, context: RuleContext) => Verdict | PromiseLike<Verdict>)
  // biome-ignore lint/suspicious/noExplicitAny: as above
  | ((value: any, context: RuleContext) => void | PromiseLike<void>);

type NoOptions = Record<string, never>;

/** The options of each `is` type. */
export interface TypeOptions {
  string: TextOptions;
  int: NumberOptions;
  bigint: NumberOptions;
  float: NumberOptions;
  decimal: DecimalOptions;
  bool: NoOptions;
  date: DateOptions;
  time: NoOptions;
  datetime: DatetimeOptions;
  email: EmailOptions;
  url: UrlOptions;
  ip: IpOptions;
  uuid: NoOptions;
  json: NoOptions;
  alphanumeric: NoOptions;
  digits: NoOptions;
  image: ImageOptions;
  file: FileOptions;
}

/** The name of an `is` type. */
export type TypeName = keyof TypeOptions;

type TypeWithOptions = { [Name in TypeName]?: TypeOptions[Name] } & {
  [Name in TypeName as `list:${Name}`]?: TypeOptions[Name] extends NoOptions
    ? ListOptions
    : TypeOptions[Name] & ListOptions;
};

/** A set of validation rules. They run in the order listed here, whatever the order of the keys. */
export interface Rules {
  trim?: boolean;
  presence?: boolean;
  empty?: boolean;
  is?: TypeName | `list:${TypeName}` | TypeWithOptions;
  len?: Size;
  each?: Rules;
  in?: Entries | ChoiceSet | { range: readonly [Bound, Bound] } | RowSet;
  gt?: Bound;
  gte?: Bound;
  lt?: Bound;
  lte?: Bound;
  equals?: ChoiceValue | Date | ((context: RuleContext) => unknown);
  match?:
    | RegExp
    | string
    | { expression: RegExp | string; strict?: boolean; search?: boolean; extract?: boolean };
  strong?:
    | boolean
    | { min?: number; upper?: number; lower?: number; digits?: number; special?: number };
  clean?: boolean | { regex?: RegExp };
  crypt?: boolean | ((password: string) => string | PromiseLike<string>);
  lower?: boolean;
  upper?: boolean;
  urlify?:
    | boolean
    | { maxLength?: number; check?: boolean; keepUnderscores?: boolean; unicode?: boolean };
  unique?: boolean | { where?: unknown };
  custom?: CustomValidator | readonly CustomValidator[];
  any?: Rules | readonly Rules[];
  not?: Rules | readonly Rules[];
  /** `'empty'` or `'blank'` turns empty input into null; any other value passes as it is. */
  allow?: 'empty' | 'blank' | (string & {}) | number | bigint | boolean | null;
  /** Replaces the message of the rules at this level. */
  message?: RuleText;
  /** The strftime pattern of a `date` or `datetime`. */
  format?: string;
}
