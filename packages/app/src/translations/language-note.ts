const LANGUAGE = Symbol.for('weppy.language');

/** Tells a form which language its input or its texts are in, as `1.200` depends on that. */
export function noteLanguage<Carrier extends object>(carrier: Carrier, get: () => string): Carrier {
  return Object.defineProperty(carrier, LANGUAGE, { get, configurable: true });
}
