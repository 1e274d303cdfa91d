import { type CompiledRules, compileRules } from '@weppy/validation';
import type { Choices } from './choices.js';
import type { Codec } from './codecs.js';
import { checkIdType, checkValidators, type FormFieldOptions } from './field-options.js';
import { type RuleType, requiresValue, withType } from './field-rules.js';
import type { Region } from './region.js';

/** The element that a field is drawn as. */
export type Element =
  | 'input'
  | 'hidden'
  | 'textarea'
  | 'checkbox'
  | 'select'
  | 'radios'
  | 'checkboxes'
  | 'file'
  | 'static';

/** How several items share one input. */
export interface Packing {
  split(text: string, region: Region): string[];
  join(items: readonly string[], region: Region): string;
}

/** What sets one kind of field apart from the others. */
export interface FieldKind {
  readonly element: Element;
  readonly codec: Codec;
  /** The value of a single field left empty; null unless given. */
  readonly empty?: '' | false | null;
  /** The value is a list. */
  readonly multiple?: boolean;
  readonly packing?: Packing;
  readonly choices?: Choices | (() => unknown);
  /** A check that the kind brings with it. */
  readonly is?: RuleType;
  /** Rules that are enforced elsewhere and only give the input its attributes. */
  readonly attributeRules?: CompiledRules;
  /** Input that leaves the field out keeps its bound value, even when it is required. */
  readonly keepsWhenAbsent?: boolean;
  /** Markup that follows the input, or is the whole of a static field. */
  readonly note?: () => unknown;
  /** Fetches what the note shows. */
  readonly prepare?: () => Promise<void>;
}

/** A declared field: everything about it that is the same in every form. */
export interface FieldSpec extends FieldKind {
  readonly options: FormFieldOptions;
  readonly required: boolean;
  readonly compiled: CompiledRules | undefined;
}

/** A declared field whose converted value has the type `Value`. */
export interface FormFieldDeclaration<Value = unknown> {
  /** For the compiler only. */
  readonly '~value': Value;
}

const specs = new WeakMap<object, FieldSpec>();

/** Checks a field's options and compiles its rules. */
export function specify(kind: FieldKind, options: FormFieldOptions): FieldSpec {
  checkIdType(options.idType);
  checkValidators(options.validators);
  const { validation } = options;
  // Bounds need the type too: as text, the decimal 10 would be less than 9.
  const type = kind.is ?? (validation && kind.codec.is);
  const rules = type ? withType(type, kind.multiple === true, validation) : validation;
  return {
    ...kind,
    options,
    required: options.required === true || requiresValue(rules),
    compiled: rules && compileRules(rules),
  };
}

/** Wraps a field in the opaque value that users hold. */
export function declareField<Value>(spec: FieldSpec): FormFieldDeclaration<Value> {
  const declaration = Object.freeze({}) as FormFieldDeclaration<Value>;
  specs.set(declaration, spec);
  return declaration;
}

/** The field behind a declaration; it throws for anything else. */
export function specOf(key: string, declaration: unknown): FieldSpec {
  const spec = specs.get(declaration as object);
  if (spec) return spec;
  throw new TypeError(`'${key}' is not a form field. Declare it as in ${key}: FormField.string().`);
}
