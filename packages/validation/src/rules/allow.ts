import { isEmptyValue } from '../empty.js';
import { mistake } from '../mistakes.js';
import { accept, whenReady } from '../outcome.js';
import type { Rules } from '../rules.js';
import { jsonForm } from './standard-form.js';
import { type Check, mayBe, type Schema, type Step } from './step.js';

const REFUSES_BLANK = ['minLength', 'pattern', 'format', 'enum'];
const REFUSES_ANY_TYPE = ['not', 'const', 'anyOf', 'oneOf', '$ref'];

function widen(schema: Schema, allow: Rules['allow']): Schema {
  const empty = allow === 'empty' || allow === 'blank';
  if (!empty && allow !== null) return { anyOf: [schema, { const: jsonForm(allow) }] };
  const refusesBlank = mayBe(schema, 'string') && REFUSES_BLANK.some((key) => key in schema);
  if ((empty && refusesBlank) || REFUSES_ANY_TYPE.some((key) => key in schema)) {
    return { anyOf: [schema, empty ? { enum: ['', null] } : { type: 'null' }] };
  }
  const withNull = (listed: unknown, name: unknown): unknown[] => [
    ...new Set([listed, name].flat()),
  ];
  return {
    ...schema,
    ...('type' in schema && { type: withNull(schema.type, 'null') }),
    ...('enum' in schema && { enum: withNull(schema.enum, null) }),
  };
}

function allowingEmpty(run: Check, trims: boolean): Check {
  return (value, context) => {
    if (isEmptyValue(value)) return accept(null);
    const trimmed = trims && typeof value === 'string' ? value.trim() : value;
    if (trimmed === value) return run(value, context);
    return whenReady(run(trimmed, context), (outcome) =>
      outcome.error ? { value, error: outcome.error } : outcome,
    );
  };
}

/** Wraps a compiled rule set in its `allow` rule. */
export function withAllowance(step: Step, { allow, crypt }: Rules): Step {
  if (allow === undefined) return step;
  if (allow !== null && (typeof allow === 'object' || typeof allow === 'function')) {
    mistake(`"allow" takes 'empty', 'blank' or a single value. Use "any" for more.`);
  }
  const empty = allow === 'empty' || allow === 'blank';
  return {
    ...step,
    run: empty
      ? // The spaces around a password are part of it.
        allowingEmpty(step.run, !crypt)
      : (value, context) => ((value ?? null) === allow ? accept(allow) : step.run(value, context)),
    required: step.required && !empty && !isEmptyValue(allow),
    schema: (base) => widen(step.schema?.(base) ?? base, allow),
  };
}
