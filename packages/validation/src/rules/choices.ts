import { isPlainObject } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { isRuleText } from '../messages/message.js';
import { checkRuleOptions, isOn, mistake } from '../mistakes.js';
import { accept, checkItems, type RuleOutcome, refuse } from '../outcome.js';
import { toList } from '../parsers/list.js';
import { foldTyped } from '../parsers/typed-text.js';
import type { ChoiceSet, RuleChoice, RuleChoiceEntry } from '../rules.js';
import { definitionOf } from './is.js';
import { comparisonKey, jsonForm, standardiser } from './standard-form.js';
import { type CompileState, isOfType, type Schema, type Step } from './step.js';

function toChoice(entry: RuleChoiceEntry): RuleChoice {
  if (typeof entry !== 'object' || entry === null) {
    return { value: entry, label: String(entry ?? '') };
  }
  if (isPlainObject(entry)) checkRuleOptions('choice', entry, ['value', 'label', 'group']);
  const choice = 'value' in entry ? { ...entry } : { value: entry[0], label: entry[1] };
  if (choice.value === undefined || !isRuleText(choice.label)) {
    mistake('an entry of "in" is a value, [value, label] or { value, label, group }.');
  }
  return choice;
}

function listChoices({ set, labels }: ChoiceSet): RuleChoice[] {
  const entries = typeof set === 'function' ? set() : set;
  if (!Array.isArray(entries)) {
    mistake('"in" takes a list, or a function that returns one without waiting.');
  }
  if (labels && labels.length !== entries.length) {
    mistake(`"in" has ${entries.length} values but ${labels.length} labels.`);
  }
  return entries
    .map(toChoice)
    .map((choice, index) => ({ ...choice, label: labels?.[index] ?? choice.label }));
}

/** The `in` rule for a list of values. */
export function choicesStep(option: ChoiceSet, state: CompileState): Step {
  checkRuleOptions('in', option, ['set', 'labels', 'multiple', 'zero', 'sort']);
  const multiple = isOn('multiple', option.multiple) || state.list === true;
  const sorted = isOn('sort', option.sort);
  const standardise = standardiser(state);
  const blank = state.type && definitionOf(state.type).acceptsBlank ? '' : null;
  const index = (): Map<string | undefined, unknown> => {
    const values = listChoices(option).map(({ value }) => standardise(value ?? blank));
    return new Map(values.map((value) => [comparisonKey(value, state), value]));
  };
  const fixed = typeof option.set === 'function' ? undefined : index();

  const find = (value: unknown, members: Map<string | undefined, unknown>): RuleOutcome => {
    const key = comparisonKey(value, state);
    if (key === undefined) return refuse(value, ruleMessages.choice);
    if (members.has(key)) return accept(members.get(key));
    if (members.has(key.trim())) return accept(members.get(key.trim()));
    // Text is matched exactly, but a number or a boolean may be spelt in other ways.
    const member = members.get(foldTyped(key, 40).toLowerCase() || undefined);
    return member === undefined || typeof member === 'string'
      ? refuse(value, ruleMessages.choice)
      : accept(member);
  };

  return {
    run(value) {
      const members = fixed ?? index();
      if (!multiple) return find(value, members);
      return checkItems(toList(value), (item) => find(item, members));
    },
    required: !multiple && fixed !== undefined && !fixed.has(''),
    choices() {
      const options = listChoices(option);
      if (sorted) options.sort((a, b) => String(a.label).localeCompare(String(b.label), 'en'));
      return { options, multiple, zero: option.zero ?? null };
    },
    attributes: (): Record<string, boolean> => (multiple ? { multiple } : {}),
    schema(sofar) {
      const items = multiple && isPlainObject(sofar.items) ? sofar.items : {};
      const values = [...(fixed?.values() ?? [])].map(jsonForm);
      // A text column with numeric choices receives them as text.
      const asText = isOfType(multiple ? items : sofar, 'string');
      const members = values.map((value) => (asText && value !== null ? String(value) : value));
      if (asText && members.includes(null)) members.push('');
      const listed: Schema = members.length > 0 ? { enum: members } : {};
      return multiple ? { type: 'array', items: { ...items, ...listed } } : listed;
    },
  };
}
