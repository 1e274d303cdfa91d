import { attributeKind, attributePiece } from './attribute-value.js';
import { codePiece } from './code.js';
import { contentPiece } from './content.js';
import { mapPiece, PieceWriter } from './pieces.js';
import { Fragment, type Piece } from './safe-html.js';
import { Scanner } from './scanner.js';
import { safeUrl } from './url.js';

/** A part of a template: literal HTML, or a function of the template's values. */
export type TemplatePart = string | ((values: readonly unknown[]) => Piece);

/** Fills in the parts of a template. */
export function renderParts(steps: readonly TemplatePart[], values: readonly unknown[]): Piece {
  const writer = new PieceWriter();
  for (const step of steps) writer.write(typeof step === 'string' ? step : step(values));
  return writer.finish();
}

function mistake(problem: string, before: string): TypeError {
  return new TypeError(`${problem} (in an html template, after "${before.slice(-40)}")`);
}

function tagPiece(value: unknown, before: string): Piece {
  if (value === null || value === undefined || value === false || value === '') return '';
  if (value instanceof Fragment && (value.kind === 'attributes' || value.kind === 'raw')) {
    return value.piece;
  }
  throw mistake(
    'Inside a tag, use htmlAttributes({ ... }) for attributes and tag(name) for a variable name',
    before,
  );
}

function valuePart(scanner: Scanner, before: string, index: number): TemplatePart {
  switch (scanner.state) {
    case 'content':
    case 'comment':
      if (/<[/!?]?$/.test(before)) {
        throw mistake('Use tag(name) for a variable element name, or &lt; for the sign', before);
      }
      return (values) => contentPiece(values[index]);
    case 'code': {
      const place = `<${scanner.element}>`;
      return (values) => codePiece(values[index], place);
    }
    case 'tag':
      return (values) => tagPiece(values[index], before);
    case 'quoted-value': {
      const kind = attributeKind(scanner.attribute);
      return (values) => attributePiece(values[index], kind);
    }
    default:
      throw mistake(`Put the value of "${scanner.attribute}" in quotes`, before);
  }
}

/** Tells whether the literal start of a URL leaves its scheme for a value to decide. */
function leavesSchemeOpen(start: string): boolean {
  if (/^\s*(?:javascript|vbscript):/i.test(start)) {
    throw mistake('A script URL cannot hold values: use a data attribute', start);
  }
  return !/[:/?#]/.test(start);
}

/** Works out, once, how each value of a template must be escaped where it stands. */
export function compileTemplate(strings: readonly string[]): TemplatePart[] {
  const scanner = new Scanner();
  const steps: TemplatePart[] = [];
  // A URL is checked whole, since several values could spell a scheme between them.
  let url: TemplatePart[] | undefined;

  for (const [index, text] of strings.entries()) {
    const urlEnd = url ? text.indexOf(scanner.quote) : -1;
    let literal = text;
    if (url && urlEnd !== -1) {
      const parts = [...url, text.slice(0, urlEnd)];
      steps.push((values) => mapPiece(renderParts(parts, values), safeUrl));
      literal = text.slice(urlEnd);
      url = undefined;
    }
    scanner.read(text);
    const opensUrl =
      scanner.state === 'quoted-value' &&
      scanner.valueStart !== -1 &&
      attributeKind(scanner.attribute) === 'url';
    const start = opensUrl ? text.slice(scanner.valueStart) : '';
    if (opensUrl && leavesSchemeOpen(start)) {
      steps.push(literal.slice(0, literal.length - start.length));
      url = [start];
    } else {
      (url ?? steps).push(literal);
    }
    if (index < strings.length - 1) (url ?? steps).push(valuePart(scanner, text, index));
  }

  if (scanner.state !== 'content') {
    throw mistake('Close each tag, comment, script and style that you open', strings.join('…'));
  }
  return steps;
}
