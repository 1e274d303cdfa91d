import {
  type FormModel,
  formValueOf,
  type ModelField,
  type StoredRow,
  type UserRows,
} from './form-model.js';

/** Whether a field is a reference, or a list of them, to a model with a policy. */
const reachesPolicy = (field: ModelField): boolean =>
  (field.item ?? field).target?.policy !== undefined;

/** Why a form with these fields depends on who uses it, or nothing if it does not. */
export function policyMet(model: FormModel, fields: readonly ModelField[]): string | undefined {
  if (model.meta.policy) return `${model.meta.name} has a policy`;
  const field = fields.find(reachesPolicy);
  const target = (field?.item ?? field)?.target?.name;
  return field && `${model.meta.name}.${field.name} points at ${target}, which has a policy`;
}

/** What the policies let one user see and change in one form. It allows nothing until `load`. */
export class UserAccess {
  /** The model's rows, as the user. */
  readonly rows: UserRows;
  /** Whether the user may make the form's write at all. */
  maySave = false;
  /** The edited row as the user reads it; empty if they may not. */
  shown: StoredRow = {};
  readonly #model: FormModel;
  readonly #user: object | null;
  readonly #row: StoredRow | undefined;
  #readable = new Set<string>();
  #writable = new Set<string>();

  constructor(model: FormModel, user: object | null, row: StoredRow | undefined) {
    if (!model.meta.for) throw new TypeError(`${model.meta.name} cannot act for a 'user'.`);
    this.rows = model.meta.for(user, this);
    this.#model = model;
    this.#user = user;
    this.#row = row;
  }

  /** Asks the rules. Throws for a row that the user may neither read nor change. */
  async load(): Promise<void> {
    const row = this.#row;
    const editing = row !== undefined && row.isNew !== true;
    const { hidden, readOnly, filled } = await this.rows.fieldAccess();
    this.maySave = await (editing
      ? this.rows.can('update', row as never)
      : this.rows.can('create'));
    const shown = editing ? await this.#readRow(row) : (row ?? {});
    if (!shown) await this.requireSaving();
    this.shown = shown ?? {};
    const allBut = (names: readonly string[]): Set<string> =>
      new Set(this.#model.meta.fields.flatMap(({ name }) => (names.includes(name) ? [] : name)));
    if (shown) this.#readable = allBut(hidden);
    if (this.maySave) this.#writable = allBut(editing ? readOnly : [...readOnly, ...filled]);
  }

  /** Has the model throw its `ForbiddenError` if the write is denied. */
  async requireSaving(): Promise<void> {
    if (!this.maySave) await this.rows.write({}, { row: this.#row as never, dryRun: true });
  }

  /** Brings `shown` up to date after a save, unless that took the row out of the user's sight. */
  async refresh(): Promise<void> {
    if (this.#row) Object.assign(this.shown, await this.#readRow(this.#row));
  }

  mayRead({ name }: ModelField): boolean {
    return this.#readable.has(name);
  }

  mayWrite({ name }: ModelField): boolean {
    return this.#writable.has(name);
  }

  /** The row that a reference points at, if the user may read it. */
  async target(field: ModelField, key: unknown): Promise<unknown> {
    const filter = { [field.targetField?.name ?? 'id']: { $eq: key } };
    return field.target?.for?.(this.#user, this).get(filter as never);
  }

  // The form's own row may hold what the user cannot read, in its fields and in included rows.
  async #readRow(row: StoredRow): Promise<StoredRow | null> {
    const key = this.#model.meta.fields
      .filter((field) => field.primaryKey)
      .map((field) => [field.name, { $eq: formValueOf(field, row[field.name]) }]);
    return (await this.rows.where(Object.fromEntries(key) as never).first()) as StoredRow | null;
  }
}
