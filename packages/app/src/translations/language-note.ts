const LANGUAGE = Symbol.for('weppy.language');

/** Tells a form which language its input or its texts are in, as `1.200` depends on that. */
export function noteLanguage<Carrier extends object>(carrier: Carrier, get: () => string): Carrier {
  // Not a getter: V8 keeps those, and with them the whole request, until a full collection.
  return Object.defineProperty(carrier, LANGUAGE, { value: get, configurable: true });
}
