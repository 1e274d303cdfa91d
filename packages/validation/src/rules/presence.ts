import { isEmptyValue } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { isOn, mistake } from '../mistakes.js';
import { accept, refuse } from '../outcome.js';
import { definitionOf } from './is.js';
import { type CompileState, isOfType, type Schema, type StepBuilder } from './step.js';

/** The `trim` rule. */
export const trimStep: StepBuilder = ({ trim }) =>
  isOn('trim', trim)
    ? { run: (value) => accept(typeof value === 'string' ? value.trim() : value) }
    : undefined;

function presenceSchema(sofar: Schema, { type, list }: CompileState): Schema {
  const typed = { ...(type && definitionOf(type).schema), ...sofar };
  if (list || isOfType(typed, 'array')) return { minItems: 1 };
  if (isOfType(typed, 'string')) return { minLength: 1 };
  return typed.type === undefined ? { not: { enum: [null, ''] } } : {};
}

/** The `presence` and `empty` rules. */
export const presenceStep: StepBuilder = ({ presence, empty }, state) => {
  const present = isOn('presence', presence) || empty === false;
  if (isOn('empty', empty)) {
    if (present) mistake('"presence" and "empty" cannot both be true.');
    return {
      run: (value) => (isEmptyValue(value) ? accept(null) : refuse(value, ruleMessages.notEmpty)),
    };
  }
  if (!present) return undefined;
  return {
    run: (value) => (isEmptyValue(value) ? refuse(value, ruleMessages.empty) : accept(value)),
    required: true,
    schema: (sofar) => presenceSchema(sofar, state),
  };
};

/** The second half of `presence`, for what is empty once `is` has read it: a list of blanks, or JSON's null. */
export const parsedPresenceStep: StepBuilder = ({ presence, empty }, { list, type }) => {
  if (!(presence || empty === false) || !(list || type === 'json')) return undefined;
  const isEmpty = list ? isEmptyValue : (value: unknown): boolean => value === null || value === '';
  return { run: (value) => (isEmpty(value) ? refuse(value, ruleMessages.empty) : accept(value)) };
};
