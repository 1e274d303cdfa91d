import { RuleMessage, type RuleText } from '@weppy/validation';

/** Messages by field that can still be translated; `_` concerns the whole row. */
export type Messages = Record<string, RuleText>;

/** The message for a write that a callback cancelled. */
export const cancelled = new RuleMessage('The change was not allowed');

/** The message for a write to a row that has been deleted. */
export const rowIsGone = new RuleMessage('This record no longer exists');

/** The message for a new row of a table whose key is not counted up. */
export const keyIsNeeded = new RuleMessage('Enter a key, as this table does not generate one');

/** Messages as English text. */
export function plainErrors(messages: Messages): Record<string, string> {
  const errors: Record<string, string> = {};
  for (const name in messages) errors[name] = String(messages[name]);
  return errors;
}

/** A write that was refused, where the method has no result to say so in. */
export class RecordValidationError extends Error {
  override readonly name = 'RecordValidationError';
  /** A message for each refused field; `_` concerns the whole row. */
  readonly errors: Record<string, string>;

  constructor(model: string, messages: Messages) {
    const errors = plainErrors(messages);
    const reasons = Object.entries(errors).map(([name, text]) =>
      name === '_' ? text : `${name}: ${text}`,
    );
    super(`${model} was not written. ${reasons.join('; ')}`);
    this.errors = errors;
  }
}
