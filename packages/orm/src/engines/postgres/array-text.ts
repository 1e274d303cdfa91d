const PIECE = /"((?:[^"\\]|\\.)*)"|[{}]|[^{},"]+/gs;

/** Reads an array as PostgreSQL writes it. The driver does so only for the types that it knows. */
export function parseArray(text: string): unknown[] {
  const open: unknown[][] = [[]];
  // An array that does not start at 1 begins with its bounds, as in `[0:1]={a,b}`.
  for (const [piece, quoted] of text.slice(text.indexOf('{')).matchAll(PIECE)) {
    const items = open.at(-1) as unknown[];
    if (piece === '}') open.pop();
    else if (piece === '{') {
      const inner: unknown[] = [];
      items.push(inner);
      open.push(inner);
    } else if (quoted === undefined) items.push(piece === 'NULL' ? null : piece);
    else items.push(quoted.replace(/\\(.)/gs, '$1'));
  }
  return open[0]?.[0] as unknown[];
}

function itemText(item: unknown): string {
  if (item === null) return 'NULL';
  if (Array.isArray(item)) return arrayText(item);
  if (typeof item === 'boolean') return item ? 't' : 'f';
  const text =
    item instanceof Uint8Array ? `\\x${Buffer.from(item).toString('hex')}` : String(item);
  return /^$|^null$|[{},"\\ \t-\r]/i.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
}

/** Writes an array as PostgreSQL does. */
export const arrayText = (items: readonly unknown[]): string => `{${items.map(itemText).join()}}`;
