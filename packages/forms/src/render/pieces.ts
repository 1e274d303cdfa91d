import { html, type SafeHtml, tag } from '@weppy/html';
import type { Control } from '../form/control.js';
import { message } from '../text.js';

const star = html`<span class="field_required" aria-hidden="true">*</span>`;

/** The id of something that belongs to a field. */
export function partId({ id }: Control, part: string | number): string | undefined {
  return id === undefined ? undefined : `${id}-${part}`;
}

/** Whether the field has no single input that a `label` element could point to. */
export function isGroup({ spec: { element } }: Control): boolean {
  return element === 'radios' || element === 'checkboxes' || element === 'static';
}

/** The label, with a star when the field is required. */
export function drawLabel(control: Control): SafeHtml {
  const { element, required } = control.spec;
  if (element === 'hidden') return html``;
  const text = html`${control.label}${required && star}`;
  return isGroup(control)
    ? tag('span', { class: 'label', id: partId(control, 'label') }, text)
    : tag('label', { for: control.id }, text);
}

/** The error, which for a hidden field also says which field it is about. */
export function drawError(control: Control): SafeHtml {
  const { error, spec } = control;
  if (!error) return html``;
  const hidden = spec.element === 'hidden';
  const text = hidden ? message('labelled', { label: control.label, error }) : error;
  return tag('strong', { class: 'message', id: partId(control, 'error') }, text);
}

/** The help text, or nothing. */
export function drawHelp(control: Control): SafeHtml {
  const { help } = control.spec.options;
  return help ? tag('small', { class: 'help', id: partId(control, 'help') }, help) : html``;
}
