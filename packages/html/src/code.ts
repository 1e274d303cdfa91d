import { Fragment, type Piece, type SafeHtml } from './safe-html.js';

const UNSAFE_IN_SCRIPT = /[<>&'\u2028\u2029]/g;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * Serialises a value as JSON that cannot end the script element that it stands in.
 *
 * @example
 * ```ts
 * html`<script>const settings = ${scriptJson({ theme: 'dark' })};</script>`;
 * ```
 */
export function scriptJson(value: unknown): SafeHtml {
  const json = JSON.stringify(value) ?? 'null';
  return new Fragment(json.replace(UNSAFE_IN_SCRIPT, unicodeEscape), 'json');
}

/** Admits a value to a script or style sheet, where HTML escaping would protect nothing. */
export function codePiece(value: unknown, place: string): Piece {
  if (value === null || value === undefined || value === '') return '';
  if (typeof value === 'number' || typeof value === 'boolean') return `${value}`;
  if (value instanceof Fragment && (value.kind === 'raw' || value.kind === 'json')) {
    return value.piece;
  }
  throw new TypeError(
    `Text cannot be made safe in ${place}: use scriptJson(value) for data, or rawHtml(code) for code that you trust`,
  );
}
