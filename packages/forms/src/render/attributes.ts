import type { HtmlAttributes } from '@weppy/html';
import { compileRules, valueParsers } from '@weppy/validation';
import { codecs } from '../fields/codecs.js';
import type { FieldSpec } from '../fields/field-spec.js';
import type { Control } from '../form/control.js';
import { isGroup, partId } from './pieces.js';

/** What assistive technology needs to tie an input to its label, error and help. */
export function ariaAttributes(control: Control): HtmlAttributes {
  const { id, error, spec } = control;
  if (spec.element === 'hidden') return {};
  const described = [
    error && partId(control, 'error'),
    spec.options.help && partId(control, 'help'),
  ].filter(Boolean);
  return {
    'aria-label': id === undefined ? control.label : undefined,
    'aria-labelledby': isGroup(control) ? partId(control, 'label') : undefined,
    'aria-invalid': error ? 'true' : undefined,
    'aria-describedby': described.length > 0 ? described.join(' ') : undefined,
  };
}

/** The attributes that the rules for one of the field's values ask for. */
export function ruleAttributes(spec: FieldSpec): Record<string, unknown> {
  if (spec.packing) return {};
  const sets = [spec.attributeRules, spec.compiled].map((rules) => {
    if (!spec.multiple) return rules?.htmlAttributes();
    const each = rules === spec.compiled ? rules?.rules.each : undefined;
    return each && compileRules(each).htmlAttributes();
  });
  return Object.assign({}, ...sets);
}

const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !valueParsers.date(text).error;
const isTime = (text: string): boolean =>
  /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/.test(text);

const nativeSyntax: Record<string, (text: string) => boolean> = {
  number: (text) => /^-?\d{1,15}$/.test(text),
  date: isDate,
  time: isTime,
  'datetime-local': (text) =>
    text[10] === 'T' && isDate(text.slice(0, 10)) && isTime(text.slice(11)),
  email: (text) => /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d.-]+$/i.test(text),
};

/** The type and constraints of an input that is to show `text`. */
export function typeAttributes(
  { spec, region }: Control,
  rules: Record<string, unknown>,
  text: string,
): HtmlAttributes {
  const { codec } = spec;
  const { minlength, maxlength, pattern, min, max } = rules;
  const named = rules.type === 'email' ? 'email' : 'text';
  // Chromium's number input drops a typed comma, and takes the point of 1.500 for a decimal mark.
  const commaInt = codec === codecs.int && region.decimalComma;
  const type = spec.packing || commaInt ? 'text' : codec.type === 'text' ? named : codec.type;
  // A browser empties, rewrites or blocks a native input whose text it cannot read.
  if (text !== '' && nativeSyntax[type]?.(text) === false) return { type: 'text' };
  if (type === 'number' || type === 'date') return { type, min, max };
  if (type === 'time') return { type, min, max, step: 'any' };
  if (type === 'datetime-local') {
    // The rules state their bounds in UTC.
    return region.timeZone ? { type, step: 'any' } : { type, min, max, step: 'any' };
  }
  if (codec.fractional || codec === codecs.bigint || commaInt) {
    // The numeric keypads of phones have no minus sign.
    const keypad = codec.fractional ? 'decimal' : 'numeric';
    return { type, inputmode: Number(min) >= 0 ? keypad : undefined };
  }
  return { type, minlength, maxlength, pattern, inputmode: rules.inputmode };
}
