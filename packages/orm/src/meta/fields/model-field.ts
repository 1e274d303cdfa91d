import { randomUUID } from 'node:crypto';
import { suggest } from '@weppy/options';
import {
  type CompiledRules,
  compileRules,
  type RuleOutcome,
  type Rules,
  ruleMessages,
} from '@weppy/validation';
import { columnTerm, type Term } from '../../statement/term.js';
import { accept, type Codec, refuse } from '../../values/codec.js';
import { type GeoColumn, geoColumn } from '../../values/geo/column.js';
import { parseText } from '../../values/scalar-codecs.js';
import type { ModelDefinition } from '../models/definition.js';
import { RowReference } from '../records/reference.js';
import { StoredRecord, sortedValue } from '../records/state.js';
import { accessOf } from './access.js';
import { rulesOf } from './automatic-rules.js';
import { columnCodec } from './column-codec.js';
import type { DeclaredField, FieldType } from './declaration.js';
import { codecOf } from './field-codec.js';
import type { FieldMeta, FieldUse } from './field-meta.js';
import {
  checkOptionValues,
  type FieldOptions,
  type FieldSettings,
  type OnDelete,
  type TypeOptions,
} from './options.js';

const defaultLengths: Partial<Record<FieldType, number>> = {
  string: 255,
  upload: 255,
  password: 512,
};

/** A stored field of one model. */
export class ModelField implements FieldMeta {
  readonly column: string;
  readonly type: FieldType;
  readonly item: ModelField | undefined;
  readonly length: number | undefined;
  readonly precision: number | undefined;
  readonly scale: number | undefined;
  readonly labels: readonly string[] | undefined;
  readonly columnType: FieldMeta['columnType'];
  readonly geo: GeoColumn | undefined;
  readonly onDelete: OnDelete | undefined;
  readonly primaryKey: boolean;
  readonly generated: boolean;
  /** Whether it is a key that is made for each new row, by the database or as a UUID. */
  readonly isAutomaticKey: boolean;
  readonly dbDefault: boolean;
  readonly dbGenerated: boolean;
  readonly computed: boolean;
  readonly unique: boolean;
  readonly index: boolean;
  readonly optional: boolean;
  /** Whether the field is a reference or a list of them. */
  readonly isReference: boolean;
  readonly choices: FieldMeta['choices'];
  options: FieldOptions & TypeOptions;
  hasDefault = false;
  default: unknown;
  readable = true;
  writable = true;
  label: FieldMeta['label'];
  info: FieldMeta['info'];
  widget: FieldMeta['widget'];
  representation: FieldMeta['representation'];
  rules!: Rules;
  compiledRules!: CompiledRules;
  readonly #thunk: (() => unknown) | undefined;
  #targetField: ModelField | undefined;
  #codec: Codec | undefined;
  #term: Term | undefined;

  constructor(
    readonly model: ModelDefinition,
    readonly name: string,
    /** The field's place in the model, and so in a row that is read. */
    readonly position: number,
    declared: DeclaredField,
    options: FieldOptions & TypeOptions,
    isSoleKey: boolean,
  ) {
    const type = declared['~kind'];
    this.type = type;
    this.options = options;
    this.column = options.column ?? name;
    this.#thunk = declared.target;
    this.item =
      declared.item && new ModelField(model, name, -1, declared.item, declared.item.options, false);
    this.length = options.length ?? defaultLengths[type];
    this.precision = options.precision;
    this.scale = options.scale;
    this.labels = declared.labels;
    this.columnType = options.columnType;
    if (type === 'geometry' || type === 'geography') {
      const { srid, dimension } = options;
      this.geo = geoColumn(type, { type: options.type, srid, dimension });
    }
    this.primaryKey = options.primaryKey ?? false;
    this.computed = options.compute !== undefined;
    const supplied = this.computed || options.default !== undefined;
    const canCount = isSoleKey && (type === 'int' || type === 'bigint') && !supplied;
    if (options.autoIncrement && !canCount) {
      throw new TypeError(`${this}: only a key of one field with no default can be counted up.`);
    }
    this.generated = canCount && options.autoIncrement !== false;
    this.isAutomaticKey = this.generated || (isSoleKey && type === 'uuid' && !this.computed);
    this.dbDefault = options.dbDefault ?? false;
    this.dbGenerated = options.dbGenerated ?? false;
    this.unique = options.unique ?? false;
    this.index = options.index ?? false;
    this.optional = options.optional === true || options.validation?.allow !== undefined;
    if (type === 'reference') {
      this.onDelete = options.onDelete ?? (this.optional ? 'nullify' : 'cascade');
    }
    this.isReference = type === 'reference' || this.item?.type === 'reference';
    if (this.isReference) this.choices = () => model.queries.choices(model.requireField(name));
    this.configure({});
  }

  /** Lays settings over the field's options. */
  configure(settings: FieldSettings): void {
    const options = { ...this.options, ...settings };
    if (options.validation?.allow !== undefined && !this.optional) {
      throw new TypeError(`${this}: an allow rule needs a field that is declared optional.`);
    }
    checkOptionValues(String(this), options);
    const { readable, writable } = accessOf(this, options);
    const { label, info, widget, representation } = options;
    Object.assign(this, { options, readable, writable, label, info, widget, representation });
    const makesUuid = this.isAutomaticKey && this.type === 'uuid' && !this.#isLeftToDatabase;
    this.default = makesUuid ? (options.default ?? randomUUID) : options.default;
    this.hasDefault = this.default !== undefined;
    const { labels } = this;
    if (labels && typeof this.default === 'string' && !labels.includes(this.default)) {
      throw new TypeError(`${this}: its default is no label. ${suggest(this.default, labels)}`);
    }
    const automatic = options.autoValidation ?? this.model.autoValidation;
    try {
      this.rules = rulesOf(this, options, automatic);
      this.compiledRules = compileRules(this.rules, this.model.queries.rules(this, automatic));
    } catch (cause) {
      throw new TypeError(`${this}: ${(cause as Error).message}`, { cause });
    }
  }

  /** Forgets what depends on the database that the model is in. */
  reset(): void {
    this.#targetField = undefined;
    this.#codec = undefined;
    this.#term = undefined;
    this.item?.reset();
  }

  get target(): ModelDefinition | undefined {
    return this.#thunk && this.model.resolve(this.#thunk, this.name);
  }

  get targetField(): ModelField | undefined {
    this.#targetField ??= this.target?.fieldFor(this);
    return this.#targetField;
  }

  /** The model that a reference, or the items of a list of them, point at. */
  get referenced(): ModelDefinition | undefined {
    return (this.item ?? this).target;
  }

  /** The field that a reference, or the items of a list of them, point at. */
  get referencedField(): ModelField | undefined {
    return (this.item ?? this).targetField;
  }

  /** A reference to the row in which the field that this one points at has a value. */
  reference(value: unknown): RowReference {
    const field = this.referencedField as ModelField;
    const reference = new RowReference(field, value);
    if (this.options.references === undefined || field.name === 'id') return reference;
    // Under the field's name it reads as the row does, which takes its place when it is included.
    const shown = field.isReference ? field.reference(value) : value;
    return Object.assign(reference, { [field.name]: shown });
  }

  get codec(): Codec {
    this.#codec ??= this.position < 0 ? codecOf(this) : columnCodec(this, codecOf(this));
    return this.#codec;
  }

  /** The field's column in its own table. */
  get term(): Term {
    this.#term ??= columnTerm(this, this.model.tableName);
    return this.#term;
  }

  get required(): boolean {
    if (this.hasDefault || this.generated || this.computed || this.#isLeftToDatabase) return false;
    return this.optional || this.#isText ? this.compiledRules.required : true;
  }

  get #isLeftToDatabase(): boolean {
    return this.dbDefault || this.dbGenerated;
  }

  get #isText(): boolean {
    return this.type === 'string' || this.type === 'text';
  }

  defaultValue(): unknown {
    if (this.#isLeftToDatabase) return undefined;
    const declared = this.default;
    if (typeof declared === 'function') return declared();
    if (declared === undefined) return this.#isText && !this.optional ? '' : null;
    // Each row gets its own copy of a value that can be changed in place.
    const shared =
      Array.isArray(declared) || declared instanceof Date || declared?.constructor === Object;
    return shared && !this.isReference ? structuredClone(declared) : declared;
  }

  access(use: FieldUse): ReturnType<FieldMeta['access']> {
    return accessOf(this, this.options, use);
  }

  represent(row: object): unknown {
    const value = (row as Record<string, unknown>)[this.name];
    return this.representation ? this.representation(row, value) : value;
  }

  parse(input: unknown): RuleOutcome {
    return input === null ? accept(null) : this.codec.parse(input);
  }

  /** A value with every reference, or row standing for one, replaced by its key. */
  plain(value: unknown): unknown {
    if (!this.isReference) return value;
    if (this.item && Array.isArray(value)) return value.map((one) => this.item?.plain(one));
    if (value instanceof RowReference) return value.id;
    if (!(value instanceof StoredRecord)) return value;
    const field = this.options.references === undefined ? undefined : this.targetField;
    if (!field) return StoredRecord.modelOf(value).keyOf(value);
    return field.plain(Reflect.get(value, field.name)) ?? null;
  }

  toJson(value: unknown): unknown {
    if (value === null || value === undefined) return null;
    const { toJson } = this.codec;
    return toJson ? toJson(value) : value;
  }

  cursorValue(row: object): unknown {
    return this.toJson(sortedValue(this, row));
  }

  parseCursorValue(json: unknown): RuleOutcome {
    const mayBeNull = this.model.currentStore?.engine.mayBeNull(this) ?? this.optional;
    if (json === null && !mayBeNull) return refuse(json, ruleMessages.empty);
    const unusual = this.model.currentStore?.engine.recognize(this, json);
    if (unusual !== undefined) return accept(unusual);
    // A column may have a label that the model lacks.
    return this.codec.labels && json !== null ? parseText(json) : this.parse(json);
  }

  toText(value: unknown): string {
    const json = this.toJson(value) ?? null;
    if (json === null) return '';
    return this.type === 'list' || this.codec.kind === 'json' ? JSON.stringify(json) : String(json);
  }

  toString(): string {
    return `${this.model.name}.${this.name}`;
  }
}
