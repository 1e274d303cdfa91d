import type { FieldMeta, FieldUse } from './field-meta.js';
import type { ModelField } from './model-field.js';
import type { FieldAccess, FieldSettings } from './options.js';

type Subject = Pick<ModelField, 'type' | 'isAutomaticKey' | 'computed' | 'dbGenerated'>;

/** Whether a field is shown and can be set in one place, or in general. */
export function accessOf(
  field: Subject,
  settings: FieldSettings,
  use?: FieldUse,
): ReturnType<FieldMeta['access']> {
  const own = use && settings[`${use}Rw`];
  const inForm = use === 'registration' || use === 'profile' ? settings.formRw : undefined;
  const access: FieldAccess = own ?? inForm ?? settings.rw ?? [true, !field.isAutomaticKey];
  let [readable, writable] = typeof access === 'boolean' ? [access, access] : access;
  if (field.computed || field.dbGenerated) writable = false;
  if (use === 'rest' && field.type === 'password') readable = false;
  return { readable, writable, declared: own !== undefined };
}
