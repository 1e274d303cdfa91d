const known = new Map<string, string>();

/** Text with each character beyond ASCII as an escape, which a database of any encoding takes. */
export function escapeUnicode(text: string): string {
  return text.replace(
    /\P{ASCII}/gu,
    (character) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`,
  );
}

function rangesOf(property: string): string {
  const test = new RegExp(property, 'u');
  const spell = (code: number): string => `\\U${code.toString(16).padStart(8, '0')}`;
  let ranges = '';
  let first = 0;
  for (let code = 1; code <= 0x110000; code++) {
    if (code < 0x110000 && test.test(String.fromCodePoint(code))) first ||= code;
    else if (first) [ranges, first] = [`${ranges}${spell(first)}-${spell(code - 1)}`, 0];
  }
  return ranges;
}

/** Spells out each general category such as `\p{Lu}`, which PostgreSQL's regular expressions lack. */
export function withoutProperties(pattern: string): string {
  let inBrackets = false;
  return pattern.replace(/\\[pP]\{[A-Z][a-zC]?\}|\\.|\[:\w+:\]|[[\]]/gs, (piece) => {
    if (piece.length === 1) inBrackets = piece === '[';
    if (!/^\\[pP]\{/.test(piece)) return piece;
    try {
      const ranges = known.get(piece) ?? rangesOf(piece);
      known.set(piece, ranges);
      return inBrackets ? ranges : `[${ranges}]`;
    } catch {
      return piece;
    }
  });
}
