import { type FormFieldDeclaration, specOf } from '../fields/field-spec.js';
import { arrange } from './arrangement.js';
import { Form } from './form.js';
import { checkFormOptions, type FormOptions, mergeFormOptions } from './form-options.js';
import { checkFieldNames, FormState } from './form-state.js';

/** Declared fields by their keys. */
export type FormFields = Readonly<Record<string, FormFieldDeclaration>>;

/** The converted values of declared fields. */
export type FormValues<Fields extends FormFields> = {
  -readonly [Key in keyof Fields]: Fields[Key]['~value'];
};

/** A defined form, of which each request makes an instance. */
export interface FormClass<Fields extends FormFields> {
  new (options?: FormOptions<FormValues<Fields>>): Form<FormValues<Fields>>;
  /** The declarations, to be spread into another form. */
  readonly fields: Fields;
}

/**
 * Defines a form from its fields and the options that all its instances share.
 *
 * @example
 * ```ts
 * const Join = defineForm({ name: FormField.string({ required: true }) });
 * const form = new Join();
 * if (await form.validate(await ctx.request.form())) console.log(form.data.name);
 * ```
 */
export function defineForm<Fields extends FormFields>(
  fields: Fields,
  options?: NoInfer<FormOptions<FormValues<Fields>>>,
): FormClass<Fields> {
  const shared = (options ?? {}) as FormOptions;
  const specs = new Map(Object.entries(fields).map(([key, field]) => [key, specOf(key, field)]));
  checkFormOptions('defineForm()', shared);
  checkFieldNames(specs);
  arrange(specs.keys(), shared.rows);
  return class DefinedForm extends Form<FormValues<Fields>> {
    static readonly fields = fields;

    constructor(own: FormOptions<FormValues<Fields>> = {}) {
      checkFormOptions('A form', own as FormOptions);
      super(new FormState(specs, mergeFormOptions(shared, own as FormOptions)));
    }
  };
}
