import type { AnyModel, DynamicModel, DynamicRecord } from '@weppy/orm';

const nameFields = [
  ['displayName'],
  ['firstName', 'lastName'],
  ['fullName'],
  ['name'],
  ['nickname'],
  ['username'],
];

// People do type their address where a name is asked for.
const looksLikeAddress = (text: string): boolean => /\S@\S/.test(text);

function userLabel(this: DynamicRecord): string {
  const { meta } = this.constructor as unknown as DynamicModel;
  const shown = (name: string): string[] => {
    const field = meta.field(name);
    const visible = field?.type === 'string' && field.readable && field.access('form').readable;
    const text = visible ? String(this[name] ?? '').trim() : '';
    return text === '' || looksLikeAddress(text) ? [] : [text];
  };
  const name = nameFields.map((names) => names.flatMap(shown).join(' ')).find(Boolean);
  const key = String(this.id ?? '');
  return name ?? (looksLikeAddress(key) ? meta.name : `${meta.name} ${key}`.trim());
}

/**
 * Labels a user model's rows by name, since its first string field is the address. It is not a
 * method of the base class, which would replace the `toString` of a base listed before it.
 */
export function labelByName({ prototype }: AnyModel): void {
  if (prototype.toString !== Object.prototype.toString) return;
  Object.defineProperty(prototype, 'toString', {
    value: userLabel,
    writable: true,
    configurable: true,
  });
}
