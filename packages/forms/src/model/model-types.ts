import type { ChoiceSource } from '../fields/choices.js';
import type { FormFieldOptions } from '../fields/field-options.js';
import type { FormFields, FormValues } from '../form/define-form.js';
import type { FormOptions } from '../form/form-options.js';
import type { FormModel } from './form-model.js';

type Key = string | number | bigint;

type Held<Value> = Value extends { readonly id: unknown; load(): unknown } ? Key : Value;

type Entered<Declaration> = Declaration extends { '~kind': infer Kind; '~value': infer Value }
  ? Kind extends 'upload' | 'blob'
    ? File | null
    : Kind extends 'reference'
      ? Key | Extract<Value, null>
      : Kind extends 'geometry' | 'geography'
        ? string | Extract<Value, null>
        : Kind extends 'list'
          ? Value extends readonly (infer Item)[]
            ? Held<Item>[]
            : Value
          : Value
  : unknown;

type Stored<Model> = Model extends { prototype: { '~shape': infer Shape } }
  ? {
      -readonly [Name in keyof Shape & string as Shape[Name] extends {
        '~kind': 'hasMany' | 'hasOne';
      }
        ? never
        : Name]: Entered<Shape[Name]>;
    }
  : Record<string, unknown>;

type StoredName<Model> = (keyof Stored<Model> & string) | 'id';

/** A model form's data: those of the model's fields that it has, and the extra ones. */
export type ModelFormData<Model, Extra extends FormFields> = Partial<
  Omit<Stored<Model>, keyof Extra>
> &
  FormValues<Extra>;

/** What one form may change about a field of its model. */
export interface ModelFieldOptions<Value = unknown>
  extends Omit<FormFieldOptions<Value>, 'default'> {
  /** Replaces the model's visibility: both at once, or `[readable, writable]`. */
  rw?: boolean | readonly [readable: boolean, writable: boolean];
  /** The only values that this form offers and accepts. */
  choices?: ChoiceSource;
}

/** The options of a model form. */
export interface ModelFormOptions<Model extends FormModel, Extra extends FormFields>
  extends FormOptions<NoInfer<ModelFormData<Model, Extra>>> {
  /** The row to edit; without one the form creates a row. */
  row?: Model['prototype'] | undefined;
  /** Whose policies the form obeys: a user's row, or null for a visitor. */
  user?: object | null;
  /** Says that the form is meant to obey no policy. */
  unrestricted?: boolean;
  /** The fields to show, in order. */
  fields?: readonly (StoredName<Model> | NoInfer<keyof Extra & string>)[];
  exclude?: readonly StoredName<Model>[];
  /** More fields, which are not saved unless they take the name of one of the model's. */
  extra?: Extra;
  fieldOptions?: {
    readonly [Name in keyof Stored<Model>]?: ModelFieldOptions<NonNullable<Stored<Model>[Name]>>;
  };
  /** Values that the server sets: they are saved, and their fields take no input. */
  values?: { readonly [Name in StoredName<Model>]?: unknown };
  /** The address of a stored upload, for a link to the current file. */
  uploadUrl?: (storedName: string) => string;
}
