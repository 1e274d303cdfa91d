import type { HtmlAttributes } from '@weppy/html';
import type { Rules, RuleText } from '@weppy/validation';
import type { Choice } from './choices.js';

/** How ids are made: `field_<name>`, `field_<a unique number>`, or not at all. */
export type IdType = 'name' | 'number' | null;

/** Checks one value and returns a message to refuse it. */
export type FormFieldValidator<Value = unknown> = (
  value: Value,
  context: { readonly field: string; readonly values: Readonly<Record<string, unknown>> },
) => Verdict | Promise<Verdict>;

// biome-ignore lint/suspicious/noConfusingVoidType: a validator that accepts may just end.
type Verdict = RuleText | null | undefined | void;

/** What a widget knows of the field that it draws. */
export interface FormWidgetField {
  readonly name: string;
  readonly id: string | undefined;
  readonly label: RuleText;
  /** The name, id, `required`, ARIA attributes and `htmlAttrs` that belong on the input. */
  readonly attributes: HtmlAttributes;
  /** Every text to show, for a field that holds several. */
  readonly values: readonly string[];
  /** The converted value. */
  readonly data: unknown;
  readonly choices: readonly Choice[];
}

/** Draws a field's input, given the text to show in it. */
export type FormWidget = (field: FormWidgetField, value: string) => unknown;

/** The options that every field takes. */
export interface FormFieldOptions<Value = unknown, Required = boolean, Default = unknown> {
  label?: RuleText;
  help?: RuleText;
  /** A value, or a function that gives one for each form. */
  default?: Default;
  required?: Required;
  validation?: Rules;
  validators?: readonly FormFieldValidator<Value>[];
  /** The name in HTML and in the input, when it differs from the field's key. */
  name?: string;
  htmlAttrs?: HtmlAttributes;
  widget?: FormWidget;
  idType?: IdType;
}

/** The keys of {@link FormFieldOptions}. */
export const fieldOptionNames: readonly string[] = [
  'label',
  'help',
  'default',
  'required',
  'validation',
  'validators',
  'name',
  'htmlAttrs',
  'widget',
  'idType',
];

/** Throws unless `idType` is one of its three values. */
export function checkIdType(idType: unknown): void {
  if (idType === undefined || idType === null || idType === 'name' || idType === 'number') return;
  throw new TypeError(`'${String(idType)}' is not an idType. Use 'name', 'number' or null.`);
}

/** Throws unless `validators` is a list of functions. */
export function checkValidators(validators: unknown = []): void {
  if (Array.isArray(validators) && validators.every((each) => typeof each === 'function')) return;
  throw new TypeError("'validators' must be a list of functions. Rules go under 'validation'.");
}
