import { type RuleText, valueParsers } from '@weppy/validation';
import type { FormFields } from '../form/define-form.js';
import { Form } from '../form/form.js';
import { checkFormOptions, type FormOptions, mergeFormOptions } from '../form/form-options.js';
import { checkFieldNames, FormState } from '../form/form-state.js';
import { type FormInput, readSubmission, type Submission } from '../form/submission.js';
import { labelFromName, message } from '../text.js';
import { type FormModel, formValueOf, type StoredRow } from './form-model.js';
import type { ModelFormData, ModelFormOptions } from './model-types.js';
import {
  type AnyModelFormOptions,
  editedValue,
  type SavedField,
  selectFields,
} from './select-fields.js';
import { policyMet, UserAccess } from './user-access.js';

const ownOptionNames = [
  'row',
  'user',
  'unrestricted',
  'fields',
  'exclude',
  'extra',
  'fieldOptions',
  'values',
  'uploadUrl',
];

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (Array.isArray(value) && value.length === 0);
}

function checkUser({ user, unrestricted }: AnyModelFormOptions, policy: string | undefined): void {
  if (unrestricted === true && user !== undefined) {
    throw new TypeError("modelForm() takes 'user' or 'unrestricted', not both.");
  }
  if (policy && user === undefined && unrestricted !== true) {
    throw new TypeError(
      `${policy}, so modelForm() needs the option 'user': the user's row, or null for a visitor. ` +
        'For a form that is meant to obey no policy, give unrestricted: true.',
    );
  }
}

/** A form that creates or edits a row of a model. */
export class ModelForm<Row = unknown, Data = Record<string, unknown>> extends Form<Data> {
  readonly #model: FormModel;
  readonly #options: AnyModelFormOptions;
  readonly #state: FormState;
  /** What writes the row: the model, or its rows as the form's user. */
  readonly #writer: Pick<FormModel, 'write'>;
  /** The user's access, when the form meets a policy. */
  readonly #access: UserAccess | undefined;
  #applying: Promise<void> | undefined;
  #saved: readonly SavedField[];
  /** The values last given to `bind`. */
  #given: Record<string, unknown> = {};
  /** What the inputs start from: the row's values, or a new row's defaults. */
  #initial: Record<string, unknown> = {};
  #row: Row | undefined;

  constructor(model: FormModel, options: AnyModelFormOptions) {
    const { specs, saved } = selectFields(model, options);
    checkFieldNames(specs);
    const policy = policyMet(
      model,
      model.meta.fields.filter(({ name }) => specs.has(name)),
    );
    checkUser(options, policy);
    const { data, errors, user, ...rest } = options;
    const access =
      user === undefined
        ? undefined
        : new UserAccess(model, user, options.row as StoredRow | undefined);
    const state = new FormState(specs, mergeFormOptions({}, rest as FormOptions));
    state.awaitsPolicy = access !== undefined && policy !== undefined;
    state.isReadOnly = model.meta.readOnly === true;
    super(state);
    this.#writer = access?.rows ?? model;
    this.#access = policy ? access : undefined;
    this.#model = model;
    this.#options = options;
    this.#state = state;
    this.#saved = saved;
    this.#row = options.row as Row | undefined;
    this.#readInitial();
    this.bind({ data: data ?? {}, errors } as FormOptions<Data>);
  }

  /** The row being edited, or the one that `submit` created. */
  get row(): Row | undefined {
    return this.#row;
  }

  /** Shows these values in place of the row's or the defaults. */
  override bind(binding: Pick<FormOptions<Data>, 'data' | 'errors'>): this {
    const given = Object.entries(binding.data ?? {}).filter(([, value]) => value !== undefined);
    if (binding.data) this.#given = Object.fromEntries(given);
    const data = binding.data && { ...this.#initial, ...this.#given };
    return super.bind({ ...binding, data } as typeof binding);
  }

  /** Asks the policies which fields the user gets, and fetches choices and labels. */
  override async load(): Promise<this> {
    await this.#applyPolicy();
    return super.load();
  }

  /** Checks the inputs against the form and the model, and saves nothing. */
  override validate(...inputs: FormInput[]): Promise<boolean> {
    return this.#process(readSubmission(inputs), false);
  }

  /**
   * Validates the inputs and saves the row, and says whether it did.
   *
   * @example
   * ```ts
   * const form = modelForm(Post, { values: { author: author.id } });
   * if (await form.submit(await ctx.request.form())) console.log(form.row?.id);
   * ```
   */
  submit(...inputs: FormInput[]): Promise<boolean> {
    return this.#process(readSubmission(inputs), true);
  }

  #applyPolicy(): Promise<void> | undefined {
    const access = this.#access;
    if (!access || !this.#state.awaitsPolicy) return undefined;
    this.#applying ??= access
      .load()
      .then(() => {
        const { specs, saved } = selectFields(this.#model, this.#options, access);
        this.#saved = saved;
        this.#state.isReadOnly ||= !access.maySave;
        this.#readInitial();
        this.#state.replaceFields(specs, { ...this.#initial, ...this.#given });
      })
      .finally(() => {
        this.#applying = undefined;
      });
    return this.#applying;
  }

  async #process(submission: Submission | null, save: boolean): Promise<boolean> {
    const state = this.#state;
    await this.#applyPolicy();
    await this.#access?.requireSaving();
    await state.validate(submission);
    if (submission === null) return false;
    const changes = await this.#changes(submission);
    const { row, values, timeZone } = this.#options;
    const written = { ...changes, ...values };
    const accepted = state.valid;
    if (row && Object.keys(written).length === 0) return accepted;
    // A refused form still asks the model, so that the visitor sees every error at once.
    const result = await this.#writer.write(written, {
      row: row as never,
      dryRun: !(save && accepted),
      context: { explain: true, timeZone },
      ...(this.#access && { serverFields: Object.keys(values ?? {}) }),
    });
    for (const [name, error] of Object.entries(result.errors)) {
      if (!error) continue;
      if (state.controls.has(name)) state.addError(name, error);
      else if (accepted) state.addError('_', name === '_' ? error : this.#labelled(name, error));
    }
    if (save && state.valid) await this.#showSaved(result.row as Row);
    return state.valid;
  }

  async #changes(submission: Submission): Promise<Record<string, unknown>> {
    const { data } = this.#state;
    const editing = this.#options.row !== undefined;
    const changes: [string, unknown][] = [];
    for (const { field, writeOnly, file } of this.#saved) {
      const { name } = field;
      if (file?.removeName) {
        file.removing = valueParsers.bool(submission.get(file.removeName)).value === true;
      }
      if (!Object.hasOwn(data, name)) continue;
      const value = data[name];
      if (file?.removing) {
        if (isEmpty(value)) changes.push([name, null]);
        else this.#state.addError(name, message('removeOrReplace'));
        continue;
      }
      if (writeOnly && isEmpty(value) && (editing || field.hasDefault || field.optional)) continue;
      if (!editing && field.dbDefault && isEmpty(value)) continue;
      if (editing ? Object.is(value, this.#initial[name]) : value === null && !field.optional) {
        continue;
      }
      const bytes = field.type === 'blob' && value instanceof File;
      changes.push([name, bytes ? new Uint8Array(await value.arrayBuffer()) : value]);
    }
    return Object.fromEntries(changes);
  }

  #labelled(name: string, error: RuleText): RuleText {
    const field = this.#model.meta.fields.find((each) => each.name === name);
    return message('labelled', { label: field?.label ?? labelFromName(name), error });
  }

  #readInitial(): void {
    const row = this.#options.row as StoredRow | undefined;
    const shown = this.#saved.filter(
      ({ field, writeOnly }) => !writeOnly && (row || field.hasDefault),
    );
    this.#initial = Object.fromEntries(
      shown.map(({ field }) => [
        field.name,
        row ? editedValue(field, row, this.#access) : formValueOf(field, field.defaultValue()),
      ]),
    );
  }

  async #showSaved(row: Row): Promise<void> {
    this.#row = row;
    if (!this.#options.row) return;
    await this.#access?.refresh();
    // From here on the form shows, and compares with, what was stored.
    this.#readInitial();
    for (const { field, file } of this.#saved) {
      if (file) file.removing = false;
      this.#state.controls.get(field.name)?.bind(this.#initial[field.name]);
    }
    await this.load();
  }
}

/**
 * A form for a model: it edits `options.row`, or creates a row without one.
 *
 * @example
 * ```ts
 * const form = modelForm(Post, { row: post, fields: ['title', 'body'] });
 * const posted = ctx.request.method === 'POST';
 * if (posted && (await form.submit(await ctx.request.form()))) redirect('/posts');
 * ```
 */
export function modelForm<Model extends FormModel, Extra extends FormFields = Record<never, never>>(
  model: Model,
  options: ModelFormOptions<Model, Extra> = {},
): ModelForm<Model['prototype'], ModelFormData<Model, Extra>> {
  if (!Array.isArray(model?.meta?.fields)) {
    throw new TypeError('modelForm() takes a model class, as in modelForm(Post, { row: post }).');
  }
  const loose = options as unknown as AnyModelFormOptions;
  checkFormOptions('modelForm()', loose as FormOptions, ownOptionNames);
  // A lookup that found nothing must not turn an edit page into one that creates rows.
  if (loose.row !== undefined && !Object.prototype.isPrototypeOf.call(model.prototype, loose.row)) {
    throw new TypeError(
      `'row' must be a row of ${model.meta.name}. Await the lookup and answer 404 when it gives null.`,
    );
  }
  if (model.meta.readOnly && loose.row === undefined) {
    throw new TypeError(`${model.meta.name} is read-only, so its form can only show a 'row'.`);
  }
  return new ModelForm(model, loose);
}
