import { checkKind, isObject, type OptionKind } from './kinds.js';
import { type Aliases, suggest } from './suggest.js';

/** Changes to the message `Unknown option "x" for Owner. Did you mean "y"?` */
export interface Wording {
  /** The word in place of "option", such as "route option" or "name". */
  readonly noun?: string;
  readonly aliases?: Aliases;
  /** The whole message, for a package whose released wording is another. */
  readonly message?: (name: string, known: readonly string[], owner: string) => string;
}

function refuse(owner: string, name: string, known: readonly string[], wording?: Wording): never {
  const { noun = 'option', aliases, message } = wording ?? {};
  throw new TypeError(
    message?.(name, known, owner) ??
      `Unknown ${noun} "${name}" for ${owner}. ${suggest(name, known, aliases)}`,
  );
}

/**
 * Throws a `TypeError` unless `options` is an object whose own keys are all known. Given a kind for
 * each name, it checks the values too; `undefined` fits every kind. Where a value that is not an
 * object must pass, give it `{ ...options }`.
 *
 * @example
 * ```ts
 * import { checkOptions } from '@weppy/options';
 * checkOptions('listen()', { prot: 80 }, ['port', 'host']);
 * // Unknown option "prot" for listen(). Did you mean "port"?
 * checkOptions('listen()', { host: 1 }, { port: 'any', host: 'string' });
 * // The option "host" of listen() must be a string, not 1.
 * ```
 */
export function checkOptions(
  owner: string,
  options: unknown,
  known: readonly string[] | Readonly<Record<string, OptionKind>>,
  wording?: Wording,
): void {
  const kinds = isObject(known) ? known : undefined;
  const names = kinds ? Object.keys(kinds) : (known as readonly string[]);
  if (!isObject(options)) {
    throw new TypeError(
      `The options of ${owner} must be an object: { ${names[0] ?? 'name'}: ... }.`,
    );
  }
  for (const name in options) {
    if (!names.includes(name) && Object.hasOwn(options, name)) refuse(owner, name, names, wording);
  }
  for (const name in kinds) checkKind(owner, name, options[name], kinds[name] as OptionKind);
}

/**
 * Throws a `TypeError` for the first of `names` that is not known.
 *
 * @example
 * ```ts
 * import { checkNames } from '@weppy/options';
 * checkNames('disabledActions', ['log_in'], ['login', 'logout']);
 * // Unknown name "log_in" for disabledActions. Did you mean "login"?
 * ```
 */
export function checkNames(
  owner: string,
  names: Iterable<string> | undefined,
  known: readonly string[],
  wording?: Wording,
): void {
  for (const name of names ?? []) {
    if (!known.includes(name)) refuse(owner, name, known, { noun: 'name', ...wording });
  }
}
