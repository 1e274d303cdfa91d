import { html, type Markup, type SafeHtml } from '@weppy/html';
import type { Translate } from '../text.js';

/** Markup that keeps to the form's own language, when it has one, wherever it is rendered. */
export function inLanguage(markup: SafeHtml, translate: Translate | undefined): SafeHtml {
  if (!translate) return markup;
  const fixed: Markup = { toHtml: () => markup.toHtml(translate) };
  return html`${fixed}`;
}
