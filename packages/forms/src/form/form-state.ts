import type { RuleText } from '@weppy/validation';
import { writesDecimalComma } from '../fields/ambiguous-numbers.js';
import type { FieldSpec } from '../fields/field-spec.js';
import { regionOf } from '../fields/region.js';
import { isTypedByHand } from '../render/widgets.js';
import { isText, languageOf, message } from '../text.js';
import { Control } from './control.js';
import type { FormOptions } from './form-options.js';
import type { Submission } from './submission.js';

let lastId = 0;

function idOf(name: string, spec: FieldSpec, options: FormOptions): string | undefined {
  const { idType: formType = 'name', idPrefix = 'field_' } = options;
  const { idType = formType, htmlAttrs } = spec.options;
  if (typeof htmlAttrs?.id === 'string') return htmlAttrs.id;
  if (idType === null) return undefined;
  return idPrefix + (idType === 'name' ? name.replace(/\s/g, '_') : ++lastId);
}

/** Throws for a key that a form cannot have, and for two fields under one HTML name. */
export function checkFieldNames(specs: ReadonlyMap<string, FieldSpec>): void {
  const names = new Set<string>();
  for (const [key, spec] of specs) {
    const name = spec.options.name ?? key;
    if (key === '_' || key === '__proto__' || name === '') {
      throw new TypeError(`A field cannot be called '${name && key}'. Choose another name.`);
    }
    if (names.has(name)) throw new TypeError(`Two fields have the name '${name}'. Rename one.`);
    names.add(name);
  }
}

/** The values and errors of one form, without its markup. */
export class FormState {
  readonly controls = new Map<string, Control>();
  /** The controls that take input, which leaves out those that only show a value. */
  readonly inputs: Control[] = [];
  readonly options: FormOptions;
  error: RuleText | undefined;
  /** Set while the fields depend on a policy that has not answered; they cannot be read until then. */
  awaitsPolicy = false;
  /** Whether nothing may be saved, so that there is nothing to submit. */
  isReadOnly = false;
  /** Called when `replaceFields` has made new controls. */
  onReplace: (() => void) | undefined;
  #data: Record<string, unknown> | undefined;

  constructor(specs: ReadonlyMap<string, FieldSpec>, options: FormOptions) {
    this.options = options;
    this.#addControls(specs);
  }

  /** Puts the fields that a policy allows in place of the declared ones, and keeps their errors. */
  replaceFields(
    specs: ReadonlyMap<string, FieldSpec>,
    data: Readonly<Record<string, unknown>>,
  ): void {
    const errors = this.errors();
    this.controls.clear();
    this.inputs.length = 0;
    this.#addControls(specs);
    this.awaitsPolicy = false;
    this.bind(data);
    for (const [key, error] of errors) this.addError(this.controls.has(key) ? key : '_', error);
    this.onReplace?.();
  }

  /** Throws while it is not known which fields the user may see. */
  requireFields(): void {
    if (!this.awaitsPolicy) return;
    throw new Error(
      "The fields of this form depend on a policy. Call 'await form.load()' before reading or rendering it.",
    );
  }

  #addControls(specs: ReadonlyMap<string, FieldSpec>): void {
    const { options } = this;
    const region = regionOf(options.locale, options.timeZone);
    for (const [key, spec] of specs) {
      // A browser reads and writes the value of these inputs with a point, in every language.
      const native =
        spec.codec.fractional && /^(number|range)$/.test(`${spec.options.htmlAttrs?.type}`);
      const id = idOf(spec.options.name ?? key, spec, options);
      const control = new Control(
        key,
        spec,
        id,
        native ? { ...region, decimalComma: false } : region,
      );
      this.controls.set(key, control);
      if (spec.element !== 'static') this.inputs.push(control);
    }
  }

  get data(): Record<string, unknown> {
    this.requireFields();
    this.#data ??= this.#collect();
    return this.#data;
  }

  get valid(): boolean {
    return this.errors().length === 0;
  }

  errors(): [string, RuleText][] {
    const errors: [string, RuleText][] = this.error ? [['_', this.error]] : [];
    for (const { key, error } of this.controls.values()) if (error) errors.push([key, error]);
    return errors;
  }

  bind(data: Readonly<Record<string, unknown>>): void {
    for (const control of this.inputs) {
      // A getter of a record counts; what every object inherits, such as `constructor`, does not.
      const inherited = control.key in Object.prototype && !Object.hasOwn(data, control.key);
      control.bind(inherited ? undefined : data[control.key]);
    }
    this.error = undefined;
    this.#data = undefined;
  }

  addError(key: string, error: RuleText): void {
    const target = key === '_' ? this : this.controls.get(key);
    if (!target) {
      throw new TypeError(`An error names '${key}', which is not a field. Use '_' for the form.`);
    }
    if (!isText(error)) throw new TypeError(`The error of '${key}' must be a message.`);
    target.error ||= error;
    this.#markRefused();
  }

  addErrors(errors: Readonly<Record<string, RuleText | null | undefined>>): void {
    for (const [key, error] of Object.entries(errors)) if (error) this.addError(key, error);
  }

  clearErrors(): void {
    this.error = undefined;
    for (const control of this.controls.values()) control.error = undefined;
  }

  /** Loads one field after another, so that queries can share a transaction. */
  async load(): Promise<void> {
    for (const control of this.controls.values()) await control.load();
  }

  /** Converts every field, checks each, and then checks the whole if none failed. */
  async validate(submission: Submission | null): Promise<void> {
    await this.load();
    this.clearErrors();
    if (submission === null) return this.addError('_', message('notFields'));
    for (const control of this.inputs) {
      const sent = submission.get(control.name);
      control.read(sent);
      control.refuseAmbiguous(sent, submission.get(control.shownName), () => {
        const language = submission.language() ?? languageOf(this.options.translate);
        return writesDecimalComma(language) && isTypedByHand(control);
      });
    }
    const converted = this.#collect();
    for (const control of this.inputs) await control.check(converted);
    this.#data = this.#collect();
    if (!this.valid) this.#markRefused();
    for (const validator of this.options.validators ?? []) {
      if (!this.valid) return;
      const verdict: unknown = await validator(this.#data);
      if (isText(verdict)) this.addErrors({ _: verdict });
      else if (typeof verdict === 'object') this.addErrors({ ...(verdict as object) });
      else if (verdict !== undefined) {
        throw new TypeError("A form's validator must return errors by field, or nothing.");
      }
    }
  }

  #markRefused(): void {
    if (this.inputs[0]?.formRefused) return;
    for (const control of this.inputs) control.formRefused = true;
  }

  #collect(): Record<string, unknown> {
    const passed = this.inputs.filter((control) => !control.failed);
    return Object.fromEntries(passed.map(({ key, value }) => [key, value]));
  }
}
