import { type Ancestor, customStatics } from './lineage.js';
import type { ModelMeta } from './meta.js';

/** What a model's static members say of its table. */
export type TableSettings = Pick<
  ModelMeta,
  'tableSchema' | 'managed' | 'readOnly' | 'indexReferences'
>;

/**
 * Reads the settings of a model and its bases. A static of the same name and another type, such as
 * a scope `managed()`, is the program's own.
 */
export function tableSettingsOf(model: Ancestor, hasKey: boolean): TableSettings {
  const statics = customStatics(model);
  const setting = <Value>(name: string, type: string): Value | undefined => {
    const value = statics.get(name)?.value;
    return typeof value === type ? value : undefined;
  };
  const tableSchema = setting<string>('tableSchema', 'string');
  const readOnly = setting<boolean>('readOnly', 'boolean');
  if (tableSchema?.trim() === '') {
    throw new TypeError(`${model.name}.tableSchema is blank. Name a schema, or leave it out.`);
  }
  if (!hasKey && readOnly === false) {
    throw new TypeError(`${model.name} has no key, so it is read-only. Give it a key to write it.`);
  }
  return {
    tableSchema,
    managed: setting<boolean>('managed', 'boolean') ?? hasKey,
    readOnly: readOnly ?? !hasKey,
    indexReferences: setting<boolean>('indexReferences', 'boolean') ?? true,
  };
}
