import type { CompiledRules, RuleOutcome, Rules, RuleText } from '@weppy/validation';
import type { GeoColumn } from '../../values/geo/column.js';
import type { ModelMeta } from '../models/meta.js';
import type { FieldType } from './declaration.js';
import type { FieldSettings, OnDelete, Untyped } from './options.js';

/** A place that has its own say in whether a field is shown and can be set. */
export type FieldUse = 'form' | 'rest' | 'registration' | 'profile';

/** What a model knows of one of its stored fields. */
export interface FieldMeta {
  readonly name: string;
  readonly column: string;
  readonly model: ModelMeta;
  readonly type: FieldType;
  /** The item of a list. */
  readonly item: FieldMeta | undefined;
  readonly length: number | undefined;
  readonly precision: number | undefined;
  readonly scale: number | undefined;
  /** An enum's labels, in their order. */
  readonly labels: readonly string[] | undefined;
  /** The declared SQL type of the column, by the name of the engine. */
  readonly columnType: Readonly<Record<string, string>> | undefined;
  readonly geo: GeoColumn | undefined;
  /** The model that a reference points at. */
  readonly target: ModelMeta | undefined;
  /** The field whose value a reference holds: the target's key, or the one that `references` names. */
  readonly targetField: FieldMeta | undefined;
  readonly onDelete: OnDelete | undefined;
  readonly primaryKey: boolean;
  /** Whether it is a key that the database counts up when none is given. */
  readonly generated: boolean;
  /** Whether it is declared to take the column's default when no value is given. */
  readonly dbDefault: boolean;
  /** Whether it is declared to be worked out by the database, and never written. */
  readonly dbGenerated: boolean;
  readonly computed: boolean;
  readonly unique: boolean;
  readonly index: boolean;
  /** Whether the field takes null. */
  readonly optional: boolean;
  /** Whether a new row is refused without it. */
  readonly required: boolean;
  readonly hasDefault: boolean;
  /** The default as it was declared: a value or a function. */
  readonly default: unknown;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly label: RuleText | undefined;
  readonly info: RuleText | undefined;
  readonly widget: FieldSettings['widget'];
  readonly representation: ((row: Untyped, value: Untyped) => unknown) | undefined;
  /** The automatic rules merged with the declared ones. */
  readonly rules: Rules;
  readonly compiledRules: CompiledRules;
  /** For a reference or a list of them: the key and label of each row that it may point at. */
  readonly choices: (() => Promise<[key: unknown, label: string][]>) | undefined;
  /** The value that a new row gets when none is given; undefined if the database supplies it. */
  defaultValue(): unknown;
  /** Visibility in one place, and whether the field declares it for that place. */
  access(use: FieldUse): { readable: boolean; writable: boolean; declared: boolean };
  /** The row's value as it is shown to people. */
  represent(row: object): unknown;
  /** Converts a value, or its text or JSON form, without running the rules. */
  parse(input: unknown): RuleOutcome;
  toJson(value: unknown): unknown;
  /** As JSON, the stored value by which a row is sorted, even one that the field reads as null. */
  cursorValue(row: object): unknown;
  /** Turns what `cursorValue` gave into a value for the option `after`. */
  parseCursorValue(json: unknown): RuleOutcome;
  toText(value: unknown): string;
}
