import { type HtmlAttributes, writeAttributes } from './attributes.js';
import { codePiece } from './code.js';
import { contentPiece } from './content.js';
import { ELEMENTS, VOID_ELEMENTS } from './elements.js';
import { mapPiece, PieceWriter } from './pieces.js';
import { Fragment, type Piece, type SafeHtml } from './safe-html.js';

type ElementBuilder = (attributes?: HtmlAttributes | null, ...children: unknown[]) => SafeHtml;
type ElementBuilders = Readonly<Record<(typeof ELEMENTS)[number], ElementBuilder>>;

const NAME = /^[a-z][a-z0-9:._-]*$/i;

/** A parser drops the newline that directly follows `<textarea>` or `<pre>`. */
function keepLeadingNewline(content: string): string {
  return content.startsWith('\n') || content.startsWith('\r') ? `\n${content}` : content;
}

function childrenPiece(element: string, children: unknown[]): Piece {
  if (element === 'script' || element === 'style') {
    const writer = new PieceWriter();
    for (const child of children) writer.write(codePiece(child, `<${element}>`));
    return writer.finish();
  }
  const content = contentPiece(children);
  const dropsNewline = element === 'textarea' || element === 'pre';
  return dropsNewline ? mapPiece(content, keepLeadingNewline) : content;
}

function buildElement(
  name: string,
  attributes?: HtmlAttributes | null,
  ...children: unknown[]
): SafeHtml {
  if (typeof name !== 'string' || !NAME.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not an element name`);
  }
  const element = name.toLowerCase();
  const writer = new PieceWriter().write(`<${name}`);
  if (attributes !== undefined && attributes !== null) writeAttributes(writer, attributes);
  writer.write('>');
  if (!VOID_ELEMENTS.has(element)) {
    writer.write(childrenPiece(element, children)).write(`</${name}>`);
  } else if (children.length > 0) {
    throw new TypeError(`<${name}> cannot have content`);
  }
  return new Fragment(writer.finish(), 'content');
}

const builders = Object.fromEntries(
  ELEMENTS.map((name) => [name, buildElement.bind(undefined, name)]),
) as ElementBuilders;

/**
 * Builds an element: by its property, or for any other name as `tag('my-element', {}, 'Hi')`.
 *
 * @example
 * ```ts
 * tag.p({ class: 'note' }, 'Hi').toHtml(); // '<p class="note">Hi</p>'
 * ```
 */
export const tag: typeof buildElement & ElementBuilders = Object.assign(buildElement, builders);
