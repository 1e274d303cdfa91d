import { ruleMessages } from '../messages/catalogue.js';
import { checkRuleOptions, isOn, mistake } from '../mistakes.js';
import { accept, refuse } from '../outcome.js';
import { asText } from '../parsers/text.js';
import { type Attributes, mayBe, type StepBuilder } from './step.js';

// What a Unicode flag changes: wildcards and negations take a whole emoji, and escapes gain meaning.
const DEPENDS_ON_UNICODE = /(?<!\\)\.|\\\\\.|\[\^|\\[SWDBpP]|\\u[{dD]|[\ud800-\udfff]/;

function compiles(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}

/** Tells whether an expression means the same when its flags are replaced by `flag`. */
function isPortable({ source, flags }: RegExp, flag: 'u' | 'v'): boolean {
  if (/[ims]/.test(flags) || !compiles(source, flag)) return false;
  if (!flags.includes(flag) && /&&|--|\[[^\]]*\[/.test(source)) return false;
  return /[uv]/.test(flags) || !DEPENDS_ON_UNICODE.test(source);
}

function toRegExp(expression: unknown): RegExp {
  if (expression instanceof RegExp) return expression;
  if (typeof expression === 'string') {
    if (compiles(expression, 'u')) return new RegExp(expression, 'u');
    if (compiles(expression, '')) return new RegExp(expression);
  }
  return mistake(`"match" needs a regular expression, and ${String(expression)} is not one.`);
}

/** The `match` rule. */
export const matchStep: StepBuilder = ({ match }, { list }) => {
  if (match === undefined) return undefined;
  if (list) mistake('"match" does not apply to a list. Put it in "each".');
  const options =
    typeof match === 'string' || match instanceof RegExp ? { expression: match } : match;
  checkRuleOptions('match', options, ['expression', 'strict', 'search', 'extract']);
  const given = toRegExp(options.expression);
  const strict = isOn('strict', options.strict);
  const search = isOn('search', options.search);
  const extract = isOn('extract', options.extract);
  // `^` and `$` would also match at line ends under the m flag.
  const expression = new RegExp(
    `(?:${given.source})${strict ? '(?![^])' : ''}`,
    given.flags.replace(/[gy]/g, '') + (search ? '' : 'y'),
  );
  const group = `(?:${given.source})`;
  return {
    run(value) {
      const text = asText(value);
      expression.lastIndex = 0;
      const found = text === undefined ? null : expression.exec(text);
      if (!found) return refuse(value, ruleMessages.expression);
      return accept(extract ? found[0] : value);
    },
    required: !expression.test(''),
    attributes: (): Attributes =>
      isPortable(given, 'v')
        ? { pattern: `${search ? '.*' : ''}${group}${strict ? '' : '.*'}` }
        : {},
    schema: (sofar) =>
      mayBe(sofar, 'string') && isPortable(given, 'u')
        ? { pattern: `${search ? '' : '^'}${group}${strict ? '$' : ''}` }
        : {},
  };
};
