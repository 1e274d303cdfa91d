import type { Eventually, RuleOutcome } from '../outcome.js';
import type { RuleChoices, RuleContext, RuleExtensions, Rules, TypeName } from '../rules.js';

/** Attributes of an input element. */
export type Attributes = Record<string, string | number | boolean>;

/** A JSON Schema, or some of its keywords. */
export type Schema = Record<string, unknown>;

/** Checks or converts one value. */
export type Check = (value: unknown, context: RuleContext) => Eventually<RuleOutcome>;

/** One compiled rule, with what it can say about itself. */
export interface Step {
  run: Check;
  /** Empty input is certain to fail here. */
  required?: boolean;
  /** Its messages are already final, so `message` leaves them alone. */
  hasFinalMessages?: boolean;
  /** The `{min}` and `{max}` that it lends to `message`. */
  limits?(value: unknown, context: RuleContext): Record<string, unknown>;
  choices?(): RuleChoices;
  attributes?(): Attributes;
  /** Its keywords, given those of the steps before it. */
  schema?(sofar: Schema): Schema;
}

/** What a rule knows about its surroundings while it compiles. */
export interface CompileState {
  extensions: RuleExtensions;
  /** The `is` type of the value, or of its items if `list` is set. */
  type?: TypeName;
  list?: boolean;
  /** The options of that type. */
  typeOptions?: object;
  /** Compiles a rule set inside this one. */
  nest(rules: Rules, state: CompileState): Step;
}

/** Compiles one rule, or gives nothing if the set does not use it. */
export type StepBuilder = (rules: Rules, state: CompileState) => Step | undefined;

/** Tells whether a schema allows values of one of these JSON types. */
export function mayBe(schema: Schema, ...types: string[]): boolean {
  return schema.type === undefined || [schema.type].flat().some((t) => types.includes(t as string));
}

/** Tells whether a schema states this JSON type. */
export function isOfType(schema: Schema, type: string): boolean {
  return schema.type !== undefined && mayBe(schema, type);
}
