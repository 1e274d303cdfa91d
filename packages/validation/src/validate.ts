import { type CompiledRules, compileRules } from './compile.js';
import type { Translate } from './messages/message.js';
import { checkRuleOptions } from './mistakes.js';
import type { RuleContext, RuleExtensions, Rules } from './rules.js';

/** The context of one validation, with the translator of its message. */
export interface ValidateOptions extends RuleContext {
  translate?: Translate;
  extensions?: RuleExtensions;
}

/** A converted value, or the untouched input with a message. */
export type ValidationResult<T = unknown> =
  { value: T; error: null } | { value: unknown; error: string };

type Scalars = Record<'int' | 'float', number> &
  Record<'string' | 'decimal' | 'date' | 'time' | 'email' | 'url' | 'ip' | 'uuid', string> &
  Record<'alphanumeric' | 'digits', string> & { bigint: bigint; bool: boolean; datetime: Date };

type Values = Scalars & { [Name in keyof Scalars as `list:${Name}`]: Scalars[Name][] };

/** The rules that can yield a value of another type than `is` does. */
type Retyping = 'allow' | 'custom' | 'any' | 'each' | 'empty' | 'match' | 'crypt' | Rewriting;
type Rewriting = 'clean' | 'lower' | 'upper' | 'urlify';

type TypedRules<Name> = Omit<Rules, 'is' | Retyping> & { is: Name } & { [Key in Retyping]?: never };

const OPTIONS = [
  'translate',
  'extensions',
  'row',
  'values',
  'field',
  'locale',
  'timeZone',
  'explain',
];

const compiled = new WeakMap<Rules, CompiledRules>();

function compileOnce(rules: Rules): CompiledRules {
  const ready = compiled.get(rules) ?? compileRules(rules);
  compiled.set(rules, ready);
  return ready;
}

/**
 * Validates and converts one value. Each rules object is compiled once, so do not change it.
 *
 * @example
 * ```ts
 * const { value, error } = await validate('42', { is: 'int', gte: 1 });
 * if (error === null) console.log(value + 1); // 43
 * ```
 */
export function validate<Name extends keyof Values>(
  value: unknown,
  rules: TypedRules<Name>,
  options?: ValidateOptions,
): Promise<ValidationResult<Values[Name]>>;
export function validate(
  value: unknown,
  rules: Rules,
  options?: ValidateOptions,
): Promise<ValidationResult>;
export async function validate(
  value: unknown,
  rules: Rules,
  options: ValidateOptions = {},
): Promise<ValidationResult> {
  checkRuleOptions('validate', options, OPTIONS);
  const { translate, extensions, ...context } = options;
  const ready = extensions ? compileRules(rules, extensions) : compileOnce(rules);
  const outcome = await ready.run(value, context);
  if (!outcome.error) return outcome;
  return {
    value,
    error: translate ? outcome.error.translateWith(translate) : String(outcome.error),
  };
}
