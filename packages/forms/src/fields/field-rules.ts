import { mergeRules, type Rules } from '@weppy/validation';

/** The types of the `is` rule that a kind of field can bring with it. */
export type RuleType =
  'int' | 'bigint' | 'float' | 'decimal' | 'date' | 'time' | 'datetime' | 'email' | 'url' | 'image';

/** Whether the rules refuse an empty value. */
export function requiresValue(rules: Rules | undefined): boolean {
  return Boolean(rules?.presence || rules?.empty === false) && rules?.allow === undefined;
}

/** The user's rules with the field's type, which an `is` of their own may refine but not replace. */
export function withType(type: RuleType, multiple: boolean, rules: Rules | undefined): Rules {
  if (multiple) return { ...rules, each: withType(type, false, rules?.each) };
  const { is = type } = rules ?? {};
  const named = typeof is === 'string' ? is : Object.keys(is)[0];
  if (named !== type) {
    const fix = `Give options as in { is: { ${type}: { ... } } }, or use another kind of field.`;
    throw new TypeError(`This field is of the type '${type}', not '${named}'. ${fix}`);
  }
  return mergeRules(rules, { is });
}
