import { isEmptyValue } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { checkRuleOptions, mistake } from '../mistakes.js';
import { accept, refuse, whenReady } from '../outcome.js';
import { asText } from '../parsers/text.js';
import type { RowSet, RuleContext } from '../rules.js';
import type { CompileState, Step, StepBuilder } from './step.js';

type Question = (value: unknown, context: RuleContext) => boolean | PromiseLike<boolean>;

function needsDatabase(rule: string, extension: string): never {
  return mistake(
    `${rule} needs a database. Use it in a model of @weppy/orm, or supply the "${extension}" extension.`,
  );
}

function asking(passes: Question, message: string): Step {
  return {
    run: (value, context) =>
      value === null || value === undefined
        ? accept(value)
        : whenReady(passes(value, context), (yes) =>
            yes ? accept(value) : refuse(value, message),
          ),
  };
}

/** The `in` rule for a set of rows. */
export function rowSetStep(option: RowSet, { extensions }: CompileState): Step {
  checkRuleOptions('in', option, ['dbset', 'orderBy', 'labelField', 'multiple']);
  const dbset = extensions.dbset?.bind(extensions) ?? needsDatabase('"in: { dbset }"', 'dbset');
  return asking((value, context) => dbset(value, context, option), ruleMessages.choice);
}

/** The `unique` rule. */
export const uniqueStep: StepBuilder = ({ unique: option }, { extensions }) => {
  if (option === undefined || option === false) return undefined;
  if (option !== true) checkRuleOptions('unique', option, ['where']);
  const unique = extensions.unique?.bind(extensions) ?? needsDatabase('"unique"', 'unique');
  return asking((value, context) => unique(value, context, option), ruleMessages.taken);
};

/** The check that a referenced row exists. */
export const referenceStep: StepBuilder = (_, { extensions }) =>
  extensions.reference && asking(extensions.reference.bind(extensions), ruleMessages.reference);

/** The `crypt` rule. */
export const cryptStep: StepBuilder = ({ crypt, lower, upper, urlify }, { extensions }) => {
  if (crypt === undefined || crypt === false) return undefined;
  if (lower || upper || urlify) {
    mistake(
      '"lower", "upper" and "urlify" run after "crypt" and would ruin the hash. Remove them.',
    );
  }
  const supplied = crypt === true ? extensions.crypt?.bind(extensions) : undefined;
  const hash =
    (typeof crypt === 'function' ? (password: string) => crypt(password) : supplied) ??
    mistake(
      '"crypt" needs a hashing function: pass one, such as hashPassword from @weppy/password, ' +
        'or use Field.password() in a model of @weppy/orm.',
    );
  return {
    run(value, context) {
      const password = asText(value);
      if (password) return whenReady(hash(password, context), accept);
      return refuse(value, isEmptyValue(value) ? ruleMessages.empty : ruleMessages.text);
    },
    required: true,
  };
};
