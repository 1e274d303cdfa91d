import { joinHtml } from '@weppy/html';
import { choiceText } from '../fields/choices.js';
import { codecs } from '../fields/codecs.js';
import type { FieldKind } from '../fields/field-spec.js';
import type { Region } from '../fields/region.js';
import { message } from '../text.js';
import { lineCodec } from './field-kinds.js';
import { formValueOf, type ModelField, type StoredRow } from './form-model.js';
import type { UserAccess } from './user-access.js';

/** A field that shows the row's value and takes no input. */
export function staticKind(
  field: ModelField,
  row: StoredRow,
  region: Region,
  access: UserAccess | undefined,
): FieldKind {
  const single = field.item ?? field;
  const labels = new Map<string, string>();
  const items = (): readonly unknown[] => {
    const value = row[field.name] ?? undefined;
    return value === undefined ? [] : field.item && Array.isArray(value) ? value : [value];
  };

  function describe(item: unknown): unknown {
    const value = formValueOf(single, item);
    const text = choiceText(value);
    if (single.type === 'reference') return labels.get(text) ?? text;
    if (single.type === 'bool') return message(value ? 'yes' : 'no');
    const options = (field.compiledRules.choices() ?? single.compiledRules.choices())?.options;
    const choice = options?.find((option) => choiceText(option.value) === text);
    if (choice) return choice.label;
    const shown = lineCodec(single).format(value, region);
    return single.type === 'datetime' ? shown.replace('T', ' ') : shown;
  }

  async function prepare(): Promise<void> {
    if (single.type !== 'reference' || field.representation) return;
    for (const item of items()) {
      const key = choiceText(formValueOf(single, item));
      if (labels.has(key)) continue;
      const target = await (access
        ? access.target(single, formValueOf(single, item))
        : (item as { load?(): Promise<unknown> }).load?.());
      labels.set(key, target && single.target ? single.target.labelOf(target as never) : key);
    }
  }

  const note = (): unknown =>
    field.representation
      ? field.representation(row as never, row[field.name] as never)
      : joinHtml(items().map(describe), ', ');
  return { element: 'static', codec: codecs.string, note, prepare };
}
