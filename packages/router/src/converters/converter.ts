/** Turns a piece of a path into a value, and back. */
export interface RouteConverter<Value = unknown> {
  /** Returns the value of decoded, non-empty text, or `undefined` to let the next route try. */
  parse(text: string): Value | undefined;
  /** Returns the text of a value, before percent-encoding; by default, `String(value)`. */
  format?(value: Value): string;
  /** Lower weights are tried first: numbers have 50, strings 100 and paths 200. */
  readonly weight?: number;
  /** Whether the text may span several segments. */
  readonly multiSegment?: boolean;
}

/** What stands between a converter's parentheses in a pattern. */
export interface RouteConverterArguments {
  readonly positional: readonly string[];
  readonly named: Readonly<Record<string, string | number | boolean>>;
}

/** Makes a converter from its arguments. */
export type RouteConverterFactory = (args: RouteConverterArguments) => RouteConverter;

/** A converter with everything that matching and building need to know. */
export interface Converter extends Required<RouteConverter> {
  /** Whether it accepts less than the plain converter of its weight, and so goes before it. */
  readonly narrow: boolean;
  /** A regular expression, of linear cost, that delimits the value in a shared segment. */
  readonly shape?: string;
}

/** Formats the values that have one obvious text. */
export function formatPlain(value: unknown): string {
  if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
    throw new TypeError('expected a string or a number');
  }
  return String(value);
}

/** Escapes text for a regular expression with the `u` flag. */
export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}
