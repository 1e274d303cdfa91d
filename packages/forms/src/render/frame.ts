import { html, htmlAttributes, type SafeHtml, tag } from '@weppy/html';
import type { FormOptions } from '../form/form-options.js';
import type { FormState } from '../form/form-state.js';
import { message } from '../text.js';

/** The opening tag, which is multipart when the form has a file input. */
export function drawBegin(state: FormState, layoutClass: string | undefined): SafeHtml {
  const { action, method = 'post', htmlAttrs = {} } = state.options;
  const hasFile = state.inputs.some((control) => control.spec.element === 'file');
  return html`<form${htmlAttributes({
    action: action || undefined,
    method: method.toLowerCase(),
    enctype: hasFile ? 'multipart/form-data' : undefined,
    'accept-charset': 'UTF-8',
    ...htmlAttrs,
    class: layoutClass ? [layoutClass, htmlAttrs.class].flat() : htmlAttrs.class,
  })}>`;
}

/** The error of the form as a whole, or nothing. */
export function drawFormError({ error }: FormState): SafeHtml {
  return error ? html`<p class="form-error" role="alert">${error}</p>` : html``;
}

/** The user's buttons, or submit and reset. */
export function drawButtons(options: FormOptions, isReadOnly: boolean): SafeHtml {
  const { buttons, submitLabel = message('submit'), resetLabel = message('reset') } = options;
  if (buttons) return html`${buttons}`;
  if (isReadOnly) return html``;
  const submit = tag('input', { type: 'submit', value: submitLabel });
  if (resetLabel === null) return submit;
  return html`${submit} ${tag('input', { type: 'reset', value: resetLabel })}`;
}
