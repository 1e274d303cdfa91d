/** Tells whether a value is an object literal, as opposed to a list or an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

const VISIBLE = /[^\s\u200b-\u200f\u2060]/;

/**
 * Tells whether a value is null, blank text, an empty list or object, or an unused file input.
 *
 * @example
 * ```ts
 * isEmptyValue('  '); // true
 * isEmptyValue(0); // false
 * ```
 */
export function isEmptyValue(value: unknown): boolean {
  if (typeof value === 'string') return !VISIBLE.test(value);
  if (typeof value !== 'object') return value === undefined;
  if (value === null) return true;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length === 0;
  if (isPlainObject(value)) return Object.keys(value).length === 0;
  return value instanceof Blob && value.size === 0 && !(value as File).name;
}
