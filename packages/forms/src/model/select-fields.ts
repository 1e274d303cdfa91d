import { checkNames } from '@weppy/options';
import { codecs } from '../fields/codecs.js';
import { fieldOptionNames } from '../fields/field-options.js';
import { type FieldKind, type FieldSpec, specify, specOf } from '../fields/field-spec.js';
import { regionOf } from '../fields/region.js';
import type { FormFields } from '../form/define-form.js';
import { checkKnownOptions } from '../known-options.js';
import { CurrentFile } from './current-file.js';
import { kindOf, takesFile } from './field-kinds.js';
import { type FormModel, formValueOf, type ModelField, type StoredRow } from './form-model.js';
import type { ModelFieldOptions, ModelFormOptions } from './model-types.js';
import { staticKind } from './static-value.js';
import type { UserAccess } from './user-access.js';

/** The options of a form for any model. */
export type AnyModelFormOptions = ModelFormOptions<FormModel, FormFields>;

/** A field of the model that the form saves. */
export interface SavedField {
  readonly field: ModelField;
  /** Its stored value is never shown, so leaving the input empty keeps that value. */
  readonly writeOnly: boolean;
  readonly file: CurrentFile | undefined;
}

/** Which fields a model form has, and which of them it saves. */
export interface SelectedFields {
  readonly specs: ReadonlyMap<string, FieldSpec>;
  readonly saved: readonly SavedField[];
}

type BuiltField = { spec: FieldSpec; saved?: SavedField };

const ownOptionNames = [...fieldOptionNames.filter((name) => name !== 'default'), 'rw', 'choices'];

function isRequired(field: ModelField, editing: boolean, writeOnly: boolean): boolean {
  if (field.optional || field.type === 'bool' || (editing && writeOnly)) return false;
  if (!editing && (field.hasDefault || field.dbDefault)) return false;
  const mayBeBlank = field.type === 'string' || field.type === 'text' || field.type === 'list';
  return !mayBeBlank || field.compiledRules.required;
}

/** The value that a field's input starts from. A row that was read for another user may lack it. */
export function editedValue(field: ModelField, row: StoredRow, access?: UserAccess): unknown {
  const value = row[field.name];
  return formValueOf(field, value === undefined ? access?.shown[field.name] : value);
}

function buildField(
  model: FormModel,
  field: ModelField,
  options: AnyModelFormOptions,
  access: UserAccess | undefined,
): BuiltField | undefined {
  const { name, type } = field;
  const row = options.row && (access?.shown ?? (options.row as StoredRow));
  const given = (ownValue(options.fieldOptions, name) ?? {}) as ModelFieldOptions;
  checkKnownOptions(`fieldOptions.${name}`, given, ownOptionNames);
  const { rw, choices, ...own } = given;
  const declared = field.access('form');
  const [shows, takes] =
    typeof rw === 'boolean' ? [rw, rw] : (rw ?? [declared.readable, declared.writable]);
  const readable = shows && (access?.mayRead(field) ?? true);
  const allowed = takes && !model.meta.readOnly && (access?.mayWrite(field) ?? true);
  const setByServer = options.values !== undefined && Object.hasOwn(options.values, name);
  const writable = allowed && !setByServer && !(row && field.primaryKey);
  const texts = { label: own.label ?? field.label, help: own.help ?? field.info };
  const removable = writable && field.optional && !own.required;
  const file =
    row && readable && takesFile(field)
      ? new CurrentFile(model, row, field, {
          removeName: removable ? `${own.name ?? name}__remove` : undefined,
          url: options.uploadUrl,
        })
      : undefined;
  const fileNote = file && { note: () => file.draw(), prepare: () => file.prepare() };

  if (!writable) {
    const wanted = options.fields !== undefined || !(field.generated || setByServer);
    if (!row || !readable || !wanted || type === 'password') return undefined;
    const kind: FieldKind = fileNote
      ? { element: 'static', codec: codecs.string, ...fileNote }
      : staticKind(field, row, regionOf(options.locale, options.timeZone), access);
    return { spec: specify(kind, texts) };
  }

  const writeOnly = !readable || type === 'password' || takesFile(field);
  const saved = { field, writeOnly, file };
  const keepsWhenAbsent = row !== undefined && !writeOnly;
  const replacement = ownValue(options.extra, name);
  if (replacement) {
    return { spec: { ...specOf(name, replacement), keepsWhenAbsent, ...fileNote }, saved };
  }
  const stored =
    row && !writeOnly ? editedValue(field, options.row as StoredRow, access) : undefined;
  const mayBeLeft = writeOnly || (field.dbDefault === true && !row);
  const kind = kindOf(field, stored, mayBeLeft, choices, access?.rows);
  const holdsFile = takesFile(field) && Boolean(row?.[name]);
  // A zero date or JSON's null is read as null from a required column, and must be able to stay.
  const holdsNull = stored === null && !(options.row as StoredRow).isNew;
  const spec = specify(
    { ...kind, attributeRules: field.compiledRules, keepsWhenAbsent, ...fileNote },
    {
      ...own,
      ...texts,
      required:
        !holdsFile &&
        (own.required ?? (!holdsNull && isRequired(field, row !== undefined, writeOnly))),
      widget: own.widget ?? field.widget,
      // Without this a browser fills in the visitor's own password, which would then be saved.
      htmlAttrs: { ...(type === 'password' && { autocomplete: 'new-password' }), ...own.htmlAttrs },
    },
  );
  return { spec, saved };
}

function ownValue<Value>(
  values: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

function checkMentions(
  model: FormModel,
  options: AnyModelFormOptions,
  known: readonly string[],
): void {
  const { fields = [], exclude = [], fieldOptions = {}, values = {}, extra = {} } = options;
  const mentions = {
    fields: fields.filter((name) => !Object.hasOwn(extra, name)),
    exclude,
    fieldOptions: Object.keys(fieldOptions),
    values: Object.keys(values),
  };
  const message = (name: string, _known: unknown, option: string): string =>
    `'${option}' names '${name}', which ${model.meta.name} lacks. Its fields are ${known.join(', ')}.`;
  for (const [option, names] of Object.entries(mentions))
    checkNames(option, names, known, { message });
}

/** Decides, from the model, the options and any user's access, what the form shows and saves. */
export function selectFields(
  model: FormModel,
  options: AnyModelFormOptions,
  access?: UserAccess,
): SelectedFields {
  const fields = new Map(model.meta.fields.map((field) => [field.name, field]));
  checkMentions(model, options, [...fields.keys()]);
  const extra = options.extra ?? {};
  const names = new Set([...(options.fields ?? fields.keys()), ...Object.keys(extra)]);
  for (const name of options.exclude ?? []) names.delete(name);
  const specs = new Map<string, FieldSpec>();
  const saved: SavedField[] = [];
  for (const name of names) {
    const field = fields.get(name);
    const built: BuiltField | undefined = field
      ? buildField(model, field, options, access)
      : { spec: specOf(name, extra[name]) };
    if (built) specs.set(name, built.spec);
    if (built?.saved) saved.push(built.saved);
  }
  return { specs, saved };
}
