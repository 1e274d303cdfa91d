import { type HtmlAttributes, html, type Markup, type SafeHtml, tag } from '@weppy/html';
import { ambiguities, writesDecimalComma } from '../fields/ambiguous-numbers.js';
import type { Element } from '../fields/field-spec.js';
import type { Control } from '../form/control.js';
import { languageOf, message } from '../text.js';
import { ariaAttributes, ruleAttributes, typeAttributes } from './attributes.js';
import { drawBoxes, drawSelect } from './choice-widgets.js';
import { partId } from './pieces.js';

type Draw = (control: Control, attributes: HtmlAttributes) => SafeHtml;
type DrawOne = (text: string, attributes: HtmlAttributes) => SafeHtml;

/** One input, or for `multiple` one a value and a blank one for the next. */
function repeat(control: Control, attributes: HtmlAttributes, drawOne: DrawOne): SafeHtml {
  const { multiple, packing, element } = control.spec;
  if (!multiple || packing) return drawOne(control.texts[0] ?? '', attributes);
  const hidden = element === 'hidden';
  const texts = [...control.texts.filter(Boolean), ...(hidden ? [] : [''])];
  const later = (at: number): HtmlAttributes => ({
    ...attributes,
    id: partId(control, at),
    required: false,
    'aria-label': hidden ? undefined : control.label,
  });
  return html`${texts.map((text, at) => drawOne(text, at === 0 ? attributes : later(at)))}`;
}

function textarea(control: Control, rules: Record<string, unknown>): DrawOne {
  const { minlength, maxlength } = control.spec.empty === undefined ? ({} as typeof rules) : rules;
  return (text, own) => tag('textarea', { rows: 4, minlength, maxlength, ...own }, text);
}

const widgets: Record<Element, Draw> = {
  input(control, attributes): SafeHtml {
    const rules = ruleAttributes(control.spec);
    return repeat(control, attributes, (text, own) =>
      // An input drops the line breaks of its value.
      /[\r\n]/.test(text)
        ? textarea(control, rules)(text, own)
        : tag('input', { ...typeAttributes(control, rules, text), value: text || null, ...own }),
    );
  },
  hidden: (control, attributes) =>
    repeat(control, attributes, (value, own) => tag('input', { type: 'hidden', value, ...own })),
  textarea: (control, attributes) =>
    repeat(control, attributes, textarea(control, ruleAttributes(control.spec))),
  checkbox: (control, attributes) =>
    tag('input', { type: 'checkbox', checked: control.texts[0] === 'true', ...attributes }),
  select: drawSelect,
  radios: drawBoxes,
  checkboxes: drawBoxes,
  file(control, attributes): SafeHtml {
    const { spec, texts, error } = control;
    const { accept } = ruleAttributes(spec);
    const input = tag('input', { type: 'file', accept, multiple: spec.multiple, ...attributes });
    if (texts.length === 0 || error || !control.formRefused) return input;
    // No page can fill in a file input, so the visitor has to be told.
    const again = message('fileAgain', { name: texts.join(', ') });
    return html`${input}<small class="file-again">${again}</small>`;
  },
  static: (control, { name: _name, ...attributes }) =>
    tag('div', { role: 'group', class: 'value', ...attributes }, control.spec.note?.()),
};

function drawWidget(control: Control): SafeHtml {
  const { name, id, spec } = control;
  const attributes = {
    name,
    id,
    required: spec.required && spec.element !== 'hidden',
    ...ariaAttributes(control),
    ...spec.options.htmlAttrs,
  };
  if (spec.element === 'static') return widgets.static(control, attributes);
  const { widget } = spec.options;
  if (!widget) return html`${widgets[spec.element](control, attributes)}${spec.note?.()}`;
  const { label, texts: values, value: data } = control;
  const choices = [...(control.choices?.values() ?? [])];
  const field = { name, id, label, attributes, values, data, choices };
  return html`${widget(field, values[0] ?? '')}${spec.note?.()}`;
}

/** Whether the field's text comes from a person, and not from a browser's number input or the page. */
export function isTypedByHand(control: Control): boolean {
  const { element, options } = control.spec;
  if (element === 'hidden') return false;
  if (!options.widget && !options.htmlAttrs?.type) return true;
  const markup = String(drawWidget(control));
  return !/<select\b|<input\b[^>]*\stype=["']?(?:number|range|hidden|radio)\b/i.test(markup);
}

/** Lets the form know its own `1.125` again, even if the value is not bound when it is sent back. */
function drawShownNumbers(control: Control): Markup | undefined {
  const found = ambiguities(control.spec, control.texts, control.region);
  if (found.length === 0) return undefined;
  const shown = control.shownNumbers;
  const texts = new Set(found.map(({ text }) => text).filter((text) => shown.has(text)));
  const inputs = [...texts].map((value) =>
    tag('input', { type: 'hidden', name: control.shownName, value }),
  );
  return {
    toHtml: (translate) =>
      writesDecimalComma(languageOf(translate)) && isTypedByHand(control) ? inputs.join('') : '',
  };
}

/** The field's input, by its own widget or the one for its kind. */
export function drawInput(control: Control): SafeHtml {
  const shown = drawShownNumbers(control);
  return shown ? html`${drawWidget(control)}${shown}` : drawWidget(control);
}
