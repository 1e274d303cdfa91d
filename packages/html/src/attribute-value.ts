import { codePiece } from './code.js';
import { valuePiece } from './content.js';
import { escapeHtml } from './escape.js';
import { mapPiece } from './pieces.js';
import type { Piece } from './safe-html.js';

/** How a browser reads an attribute's value. */
export type AttributeKind = 'text' | 'url' | 'handler' | 'document';

const URL_ATTRIBUTES = new Set([
  'action',
  'background',
  'cite',
  'data',
  'formaction',
  'href',
  'manifest',
  'ping',
  'poster',
  'src',
  'xlink:href',
]);

/** Classifies an attribute by its name, in any letter case. */
export function attributeKind(name: string): AttributeKind {
  const lower = name.toLowerCase();
  if (URL_ATTRIBUTES.has(lower)) return 'url';
  if (lower === 'srcdoc') return 'document';
  return lower.startsWith('on') ? 'handler' : 'text';
}

function escapeQuotes(markup: string): string {
  return markup.replaceAll('"', '&quot;').replaceAll("'", '&#39;');
}

/** Renders a value between an attribute's quotes; a URL is checked by the caller, once whole. */
export function attributePiece(value: unknown, kind: AttributeKind): Piece {
  if (kind === 'handler') return mapPiece(codePiece(value, 'an on* attribute'), escapeHtml);
  const piece = valuePiece(value);
  if (kind === 'document') return mapPiece(piece, escapeHtml);
  return typeof value === 'object' ? mapPiece(piece, escapeQuotes) : piece;
}
