export { type HtmlAttributes, htmlAttributes } from './attributes.js';
export { scriptJson } from './code.js';
export { joinHtml, renderHtml } from './content.js';
export { escapeHtml } from './escape.js';
export { html } from './html.js';
export { isMarkup, type Markup, rawHtml, SafeHtml } from './safe-html.js';
export { tag } from './tag.js';
export { safeUrl } from './url.js';
