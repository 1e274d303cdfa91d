import type { FieldMeta } from '@weppy/orm';

/** How a protocol names fields and writes instants. */
export interface WireStyle {
  /** Whether the reference `user` is called `user_id`. */
  readonly suffixReferences: boolean;
  readonly datetimes: 'iso' | 'plain';
}

/** Every field under its own name, in its own JSON form. */
export const modelStyle: WireStyle = { suffixReferences: false, datetimes: 'iso' };

/** A field's key in bodies and responses. */
export function wireName(field: FieldMeta, style: WireStyle): string {
  const { name, type, model } = field;
  if (!style.suffixReferences || type !== 'reference' || /(_id|Id)$/.test(name)) return name;
  return model.field(`${name}_id`) ? name : `${name}_id`;
}

/** An ISO instant in UTC as `YYYY-MM-DD HH:MM:SS`. One such as `infinity` stays as it is. */
export function plainInstant(iso: unknown): unknown {
  const isUsual = typeof iso === 'string' && iso[10] === 'T';
  return isUsual ? `${iso.slice(0, 10)} ${iso.slice(11, 19)}` : iso;
}

/** Whether a field is shown over REST when no serializer names it. */
export function isReadable(field: FieldMeta): boolean {
  return field.access('rest').readable;
}
