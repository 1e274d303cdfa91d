import type { RuleMessage } from '../messages/message.js';
import { accept, type Eventually, type RuleOutcome } from '../outcome.js';
import type { RuleContext } from '../rules.js';
import type { Check, Step } from './step.js';

/** Chooses the final message for a step's error. */
export type Wording = (
  error: RuleMessage,
  step: Step,
  value: unknown,
  context: RuleContext,
) => RuleMessage;

/** Runs steps in turn until one fails, and makes a promise only after a step has made one. */
export function sequence(steps: readonly Step[], word: Wording): Check {
  const runFrom = (
    start: number,
    first: RuleOutcome,
    input: unknown,
    context: RuleContext,
  ): Eventually<RuleOutcome> => {
    let outcome = first;
    let index = start;
    while (!outcome.error && index < steps.length) {
      const next = (steps[index++] as Step).run(outcome.value, context);
      if (next instanceof Promise) return next.then((done) => runFrom(index, done, input, context));
      outcome = next;
    }
    if (!outcome.error) return outcome;
    const failed = steps[index - 1] as Step;
    return { value: input, error: word(outcome.error, failed, outcome.value, context) };
  };
  return (value, context) => runFrom(0, accept(value), value, context);
}
