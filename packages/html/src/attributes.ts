import { attributeKind, attributePiece } from './attribute-value.js';
import { joinHtml } from './content.js';
import { mapPiece, PieceWriter } from './pieces.js';
import { Fragment, type SafeHtml } from './safe-html.js';
import { safeUrl } from './url.js';

/** Attribute values by name. */
export type HtmlAttributes = Readonly<Record<string, unknown>>;

const NAME = /^[\p{L}_:@][\p{L}\p{N}_:@.-]*$/u;
const SPELLS_BOOLEANS = /^(?:aria-|data-|(?:contenteditable|draggable|spellcheck)$)/i;

function isRecord(value: unknown): value is HtmlAttributes {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function isPresent(item: unknown): boolean {
  return item !== '';
}

function writeAttribute(writer: PieceWriter, name: string, value: unknown): void {
  if (!NAME.test(name)) {
    throw new TypeError(
      `${JSON.stringify(name)} is not an attribute name: use letters, digits and _ : @ . -`,
    );
  }
  if (value === null || value === undefined) return;
  if (typeof value === 'boolean' && !SPELLS_BOOLEANS.test(name)) {
    if (value) writer.write(` ${name}`);
    return;
  }
  if ((name === 'data' || name === 'aria') && isRecord(value)) {
    for (const key of Object.keys(value)) writeAttribute(writer, `${name}-${key}`, value[key]);
    return;
  }
  const kind = attributeKind(name);
  const whole = Array.isArray(value) ? joinHtml(value.filter(isPresent), ' ') : value;
  const piece = attributePiece(whole, kind);
  writer
    .write(` ${name}="`)
    .write(kind === 'url' ? mapPiece(piece, safeUrl) : piece)
    .write('"');
}

/** Writes each attribute with a space before it. */
export function writeAttributes(writer: PieceWriter, attributes: HtmlAttributes): void {
  if (!isRecord(attributes)) {
    throw new TypeError('Attributes must be a plain object: pass {} before any content');
  }
  for (const name of Object.keys(attributes)) writeAttribute(writer, name, attributes[name]);
}

/**
 * Renders attributes for the inside of a tag, each with a space before it.
 *
 * @example
 * ```ts
 * html`<input${htmlAttributes({ name: 'q', required: true })}>`; // <input name="q" required>
 * ```
 */
export function htmlAttributes(attributes: HtmlAttributes): SafeHtml {
  const writer = new PieceWriter();
  writeAttributes(writer, attributes);
  return new Fragment(writer.finish(), 'attributes');
}
