import type { StandardSchemaV1 } from '@standard-schema/spec';
import { checkRuleOptions } from './mistakes.js';
import { type RuleOutcome, whenReady } from './outcome.js';
import { compileRuleSet } from './rules/rule-set.js';
import type { RuleChoices, RuleContext, RuleExtensions, Rules } from './rules.js';

/** A rule set that is ready to run and to describe itself; it is a Standard Schema too. */
export interface CompiledRules extends StandardSchemaV1 {
  readonly rules: Rules;
  /** Empty input is certain to be refused. */
  readonly required: boolean;
  /**
   * Validates a value; the result is a promise only if one of the rules made one.
   *
   * @example
   * ```ts
   * const price = compileRules({ is: 'decimal' });
   * const { value } = await price.run('1,5', { locale: 'de' }); // '1.5'
   * ```
   */
  run(value: unknown, context?: RuleContext): RuleOutcome | Promise<RuleOutcome>;
  /** The options of a select, if `in` lists values. */
  choices(): RuleChoices | null;
  htmlAttributes(): Record<string, string | number | boolean>;
  /**
   * JSON Schema 2020-12 for the value, added to what `base` already says about it.
   *
   * @example
   * ```ts
   * const age = compileRules({ is: 'int', gte: 18 });
   * age.jsonSchema(); // { type: 'integer', minimum: 18 }
   * ```
   */
  jsonSchema(base?: Record<string, unknown>): Record<string, unknown>;
}

const NO_CONTEXT: RuleContext = Object.freeze({});

/**
 * Checks and compiles a rule set; a mistake in it throws here, not at the first value.
 *
 * @example
 * ```ts
 * const age = compileRules({ is: 'int', gte: 18 });
 * const { value, error } = await age.run('21');
 * ```
 */
export function compileRules(rules: Rules, extensions: RuleExtensions = {}): CompiledRules {
  checkRuleOptions('extensions', { ...extensions }, ['unique', 'dbset', 'reference', 'crypt']);
  const step = compileRuleSet(rules, extensions);
  const required = step.required === true;
  return {
    rules,
    required,
    run: (value, context = NO_CONTEXT) => step.run(value, context),
    choices: () => step.choices?.() ?? null,
    htmlAttributes: () => ({ ...step.attributes?.(), ...(required && { required }) }),
    jsonSchema: (base = {}) => step.schema?.(base) ?? base,
    '~standard': {
      version: 1,
      vendor: 'weppy',
      validate: (input) =>
        whenReady(step.run(input, NO_CONTEXT), ({ value, error }) =>
          error ? { issues: [{ message: String(error) }] } : { value },
        ),
    },
  };
}
