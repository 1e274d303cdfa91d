import { html, isMarkup, type SafeHtml } from '@weppy/html';
import type { RuleText } from '@weppy/validation';
import { checkKnownOptions } from '../known-options.js';
import { drawBegin, drawButtons, drawFormError } from '../render/frame.js';
import { inLanguage } from '../render/in-language.js';
import { tableLayout } from '../render/layouts.js';
import { resolveText, type Translate } from '../text.js';
import { type ArrangedSection, arrange } from './arrangement.js';
import { BoundField } from './bound-field.js';
import type { FormErrors, FormLayout, FormOptions, FormSection } from './form-options.js';
import type { FormState } from './form-state.js';
import { type FormInput, readSubmission } from './submission.js';

/** A form for one request: it validates input, holds the data and errors, and is markup. */
export class Form<Data = Record<string, unknown>> {
  readonly fields: { readonly [Key in keyof Data]-?: BoundField<Data[Key]> };
  readonly #state: FormState;
  readonly #fields = new Map<string, BoundField>();
  readonly #arrangement: readonly ArrangedSection[];

  constructor(state: FormState) {
    const { rows, title, data, errors } = state.options;
    this.#state = state;
    this.#arrangement = arrange(state.controls.keys(), rows, title);
    this.fields = {} as Form<Data>['fields'];
    this.#bindFields();
    state.onReplace = () => this.#bindFields();
    if (data) state.bind(data);
    if (errors) state.addErrors(errors);
  }

  /** The converted values; after a failed validation, only those of the fields that passed. */
  get data(): Data {
    return this.#state.data as Data;
  }

  /** The messages by field, with `_` for the form as a whole. */
  get errors(): Readonly<FormErrors<Data>> {
    const { translate } = this.#state.options;
    const errors = this.#state.errors().map(([key, text]) => [key, resolveText(text, translate)]);
    return Object.freeze(Object.fromEntries(errors));
  }

  /**
   * Reads the inputs, and says whether they are valid.
   *
   * @example
   * ```ts
   * const Join = defineForm({ name: FormField.string({ required: true }) });
   * const form = new Join();
   * if (!(await form.validate({ name: '' }))) console.log(form.errors.name);
   * ```
   */
  async validate(...inputs: FormInput[]): Promise<boolean> {
    await this.#state.validate(readSubmission(inputs));
    return this.#state.valid;
  }

  /**
   * Replaces the values to show, the errors, or both.
   *
   * @example
   * ```ts
   * const Join = defineForm({ name: FormField.string({ required: true }) });
   * const form = new Join().bind({ data: { name: 'Ann' } });
   * ```
   */
  bind(binding: Pick<FormOptions<Data>, 'data' | 'errors'>): this {
    checkKnownOptions('bind()', binding, ['data', 'errors']);
    if (binding.data) this.#state.bind(binding.data);
    if (binding.errors) {
      this.#state.clearErrors();
      this.#state.addErrors(binding.errors);
    }
    return this;
  }

  /**
   * Shows an error beside a field that has none yet, or above the form for `_`.
   *
   * @example
   * ```ts
   * const Join = defineForm({ name: FormField.string({ required: true }) });
   * const form = new Join().addError('name', 'This name is taken');
   * ```
   */
  addError(field: (keyof Data & string) | '_', error: RuleText): this {
    this.#state.addError(field, error);
    return this;
  }

  /**
   * Fetches the choices that come from a database or another asynchronous source.
   *
   * @example
   * ```ts
   * const form = await modelForm(Post).load();
   * const page = form.html();
   * ```
   */
  async load(): Promise<this> {
    await this.#state.load();
    return this;
  }

  get begin(): SafeHtml {
    return this.#inLanguage(drawBegin(this.#state, this.#layout.formClass));
  }

  /** The error of the form as a whole. */
  get error(): SafeHtml {
    return this.#inLanguage(drawFormError(this.#state));
  }

  get buttons(): SafeHtml {
    return this.#inLanguage(drawButtons(this.#state.options, this.#state.isReadOnly));
  }

  get end(): SafeHtml {
    return html`</form>`;
  }

  html(): string {
    return this.toHtml();
  }

  async prepareHtml(): Promise<void> {
    await this.load();
  }

  toHtml(translate?: Translate): string {
    this.#state.requireFields();
    const all = [...this.#fields.values()];
    const markup = this.#layout({
      begin: this.begin,
      error: this.error,
      buttons: this.buttons,
      end: this.end,
      fields: this.fields as Record<string, BoundField>,
      hiddenFields: all.filter((field) => field.type === 'hidden'),
      sections: this.#sections(),
    });
    if (!isMarkup(markup)) {
      throw new TypeError('A layout must return markup. Write it with html`...` from @weppy/html.');
    }
    return markup.toHtml(this.#state.options.translate ?? translate);
  }

  toString(): string {
    return this.toHtml();
  }

  #bindFields(): void {
    const state = this.#state;
    const fields = this.fields as Record<string, BoundField>;
    for (const key of this.#fields.keys()) delete fields[key];
    this.#fields.clear();
    for (const [key, control] of state.controls) {
      const field = new BoundField(control, state.options.translate);
      this.#fields.set(key, field);
      if (!state.awaitsPolicy) fields[key] = field;
      else
        Object.defineProperty(fields, key, {
          get: () => state.requireFields(),
          enumerable: true,
          configurable: true,
        });
    }
  }

  get #layout(): FormLayout {
    return this.#state.options.layout ?? tableLayout;
  }

  #inLanguage(markup: SafeHtml): SafeHtml {
    return inLanguage(markup, this.#state.options.translate);
  }

  #sections(): FormSection[] {
    const visible = ({ name, colspan }: { name: string; colspan?: number }) => {
      const field = this.#fields.get(name);
      return field && field.type !== 'hidden' ? { field, colspan } : [];
    };
    return this.#arrangement.flatMap(({ title, rows }) => {
      const filled = rows.map((row) => row.flatMap(visible)).filter((row) => row.length > 0);
      return filled.length > 0 ? { title, rows: filled } : [];
    });
  }
}
