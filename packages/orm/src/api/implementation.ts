import type { AnyRowSet } from './set-types.js';

type Loosened<Result> =
  Result extends Promise<infer Value>
    ? Promise<Loosened<Value>>
    : Result extends AnyRowSet
      ? AnyRowSet
      : Result extends { readonly '~shape': unknown } | { load(): unknown }
        ? object
        : Result;

/**
 * What the class behind a public type must have. The public types are generic in a model's fields,
 * which the classes know only at run time, so each method is compared with its type parameters at
 * their bounds, and with the last of its overloads.
 */
export type Implementation<Public> = {
  readonly [Name in keyof Public as Exclude<Name, `~${string}`>]: Public[Name] extends (
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Loosened<Result>
    : Public[Name];
};
