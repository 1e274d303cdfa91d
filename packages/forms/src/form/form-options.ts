import type { HtmlAttributes, Markup, SafeHtml } from '@weppy/html';
import type { RuleText } from '@weppy/validation';
import { checkIdType, checkValidators, type IdType } from '../fields/field-options.js';
import { regionOf } from '../fields/region.js';
import { checkKnownOptions } from '../known-options.js';
import type { Translate } from '../text.js';
import type { BoundField } from './bound-field.js';

/** Messages by field, with `_` for the form as a whole. */
export type FormErrors<Data, Message = string> = { [Key in keyof Data | '_']?: Message };

// biome-ignore lint/suspicious/noConfusingVoidType: a validator that accepts may just end.
type Verdict<Data> = FormErrors<Data, RuleText | null> | RuleText | null | undefined | void;

/** Checks the whole form once every field has passed, and returns the errors if there are any. */
export type FormValidator<Data> = (data: Data) => Verdict<Data> | Promise<Verdict<Data>>;

type Cell<Name> = Name | { readonly name: Name; readonly colspan?: number };

/** A field, several fields side by side, or the title that opens a fieldset. */
export type FormRow<Name = string> =
  Cell<Name> | readonly Cell<Name>[] | `-- ${string} --` | { readonly title: RuleText };

/** Visible fields in rows, under one title or none. */
export interface FormSection {
  readonly title: RuleText | undefined;
  readonly rows: readonly (readonly { field: BoundField; colspan: number | undefined }[])[];
}

/** The pieces that a layout puts together. */
export interface FormParts {
  readonly begin: SafeHtml;
  readonly error: SafeHtml;
  readonly buttons: SafeHtml;
  readonly end: SafeHtml;
  readonly fields: Readonly<Record<string, BoundField>>;
  readonly hiddenFields: readonly BoundField[];
  readonly sections: readonly FormSection[];
}

/** Draws a whole form from its pieces. */
export interface FormLayout {
  (form: FormParts): Markup;
  /** The class of the `form` element. */
  readonly formClass?: string;
}

/** The options of a form, at its definition or for one instance. */
export interface FormOptions<Data = Record<string, unknown>> {
  action?: string;
  method?: 'get' | 'post' | 'GET' | 'POST';
  /** Markup to use in place of the submit and reset buttons. */
  buttons?: Markup | readonly Markup[];
  submitLabel?: RuleText;
  /** `null` leaves the reset button out. */
  resetLabel?: RuleText | null;
  validate?: FormValidator<Data>;
  validators?: readonly FormValidator<Data>[];
  htmlAttrs?: HtmlAttributes;
  data?: { readonly [Key in keyof Data]?: Data[Key] | null };
  errors?: FormErrors<Data, RuleText>;
  idType?: IdType;
  idPrefix?: string;
  layout?: FormLayout;
  rows?: readonly FormRow<keyof Data & string>[];
  title?: RuleText;
  /** How numbers and dates are typed, such as `de` for decimal commas. */
  locale?: string;
  /** The zone in which instants are shown and typed; UTC unless given. */
  timeZone?: string;
  translate?: Translate;
}

const formOptionNames: readonly (keyof FormOptions)[] = [
  'action',
  'method',
  'buttons',
  'submitLabel',
  'resetLabel',
  'validate',
  'validators',
  'htmlAttrs',
  'data',
  'errors',
  'idType',
  'idPrefix',
  'layout',
  'rows',
  'title',
  'locale',
  'timeZone',
  'translate',
];

/** Throws for a mistake in a form's options, of which `more` are the caller's own. */
export function checkFormOptions(
  owner: string,
  options: FormOptions,
  more: readonly string[] = [],
): void {
  checkKnownOptions(owner, options, [...formOptionNames, ...more]);
  checkIdType(options.idType);
  checkValidators(options.validators);
  regionOf(options.locale, options.timeZone);
  if (!/^(get|post)$/i.test(options.method ?? 'post')) {
    throw new TypeError(`A browser cannot send a form by ${options.method}. Use 'get' or 'post'.`);
  }
  if (typeof options.buttons === 'string') {
    throw new TypeError("'buttons' must be markup. Write it with html`...` from @weppy/html.");
  }
  for (const name of ['validate', 'layout', 'translate'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') {
      throw new TypeError(`'${name}' must be a function.`);
    }
  }
}

/** An instance's options over its definition's; validators and `htmlAttrs` add up. */
export function mergeFormOptions(base: FormOptions, own: FormOptions): FormOptions {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const validators = [base.validate, base.validators, own.validate, own.validators].flat();
  return {
    ...base,
    ...Object.fromEntries(given),
    validate: undefined,
    validators: validators.filter((validator) => validator !== undefined),
    htmlAttrs: { ...base.htmlAttrs, ...own.htmlAttrs },
  };
}
