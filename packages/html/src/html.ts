import { Fragment, type SafeHtml } from './safe-html.js';
import { compileTemplate, renderParts, type TemplatePart } from './template.js';

const compiled = new WeakMap<TemplateStringsArray, TemplatePart[]>();

/**
 * Builds markup from a template literal, escaping each value for the place where it stands.
 *
 * @example
 * ```ts
 * const name = 'Tom & Jerry';
 * html`<p>${name}</p>`.toHtml(); // '<p>Tom &amp; Jerry</p>'
 * ```
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): SafeHtml {
  let steps = compiled.get(strings);
  if (steps === undefined) {
    if (!Array.isArray(strings) || !Array.isArray(strings.raw)) {
      throw new TypeError('html is a template tag: write html`<p>…</p>`, or use rawHtml(string)');
    }
    if (strings.some((text) => text === undefined)) {
      throw new TypeError('An html template has an invalid escape sequence: double the backslash');
    }
    steps = compileTemplate(strings);
    compiled.set(strings, steps);
  }
  return new Fragment(renderParts(steps, values), 'content');
}
