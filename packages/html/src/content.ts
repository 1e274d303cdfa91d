import { escapeHtml } from './escape.js';
import { PieceWriter } from './pieces.js';
import { Fragment, isMarkup, type Piece, type SafeHtml, type Translate } from './safe-html.js';

interface LazyText {
  translateWith(translate: Translate): string;
  toString(): string;
}

function isLazyText(value: object): value is LazyText {
  return typeof (value as LazyText).translateWith === 'function';
}

function objectPiece(value: object): Piece {
  if (value instanceof Fragment) return value.piece;
  if (isMarkup(value)) return value;
  if (isLazyText(value)) {
    return {
      toHtml: (translate) => escapeHtml(translate ? value.translateWith(translate) : `${value}`),
    };
  }
  if (Array.isArray(value)) {
    const writer = new PieceWriter();
    for (const item of value) writer.write(contentPiece(item));
    return writer.finish();
  }
  if (value instanceof Promise) throw new TypeError('Cannot render a promise: await it first');
  // Parsed JSON can shadow `toString` with data, and `String` would then throw.
  return typeof value.toString === 'function' ? escapeHtml(String(value)) : '[object Object]';
}

/** Turns any value into HTML: text is escaped, markup is kept, null is nothing. */
export function valuePiece(value: unknown): Piece {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return `${value}`;
  if (value === null || value === undefined) return '';
  if (typeof value === 'object') return objectPiece(value);
  if (typeof value === 'function') throw new TypeError('Cannot render a function: call it first');
  return escapeHtml(String(value));
}

/** Like `valuePiece`, but `false` is nothing too, so that `condition && markup` works. */
export function contentPiece(value: unknown): Piece {
  return value === false ? '' : valuePiece(value);
}

/**
 * Renders one value as element content, which is what a template engine's escape hook needs.
 *
 * @example
 * ```ts
 * renderHtml(['1 < 2', html`<br>`]); // '1 &lt; 2<br>'
 * ```
 */
export function renderHtml(value: unknown, translate?: Translate): string {
  const piece = valuePiece(value);
  return typeof piece === 'string' ? piece : piece.toHtml(translate);
}

/**
 * Joins text and markup with a separator, leaving out `null`, `undefined` and `false`.
 *
 * @example
 * ```ts
 * joinHtml(['one', null, 'two'], html`<br>`); // one<br>two
 * ```
 */
export function joinHtml(items: Iterable<unknown>, separator: unknown = ''): SafeHtml {
  const between = contentPiece(separator);
  const writer = new PieceWriter();
  let first = true;
  for (const item of items) {
    if (item === null || item === undefined || item === false) continue;
    if (!first) writer.write(between);
    writer.write(valuePiece(item));
    first = false;
  }
  return new Fragment(writer.finish(), 'content');
}
