// Lays JavaScript out as Biome and Prettier do, so that a generated file passes a format check.
const lineWidth = 100;
const wide =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const sizeOf = (value: unknown): number => (isObject(value) ? Object.keys(value).length : 0);
const widthOf = (text: string): number =>
  [...text.replace(/\p{M}/gu, '').replace(wide, '  ')].length;
const fits = (line: string): boolean => widthOf(line) <= lineWidth;

/** A string literal. */
export function printString(text: string): string {
  const mark = text.split("'").length > text.split('"').length ? '"' : "'";
  const body = JSON.stringify(text).slice(1, -1);
  const escaped = body.replace(/\\.|'/g, (it) => {
    if (it !== "'" && it !== '\\"') return it;
    return it.endsWith(mark) ? `\\${mark}` : it.slice(-1);
  });
  return mark + escaped + mark;
}

function printKey(key: string): string {
  if (key === '__proto__') return "['__proto__']";
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : printString(key);
}

function alwaysBreaks(value: unknown): boolean {
  if (!isObject(value)) return false;
  const items = Object.values(value);
  const isMatrix =
    Array.isArray(value) &&
    items.length > 1 &&
    items.every((it) => sizeOf(it) > 1 && Array.isArray(it) === Array.isArray(items[0]));
  return isMatrix || items.some(alwaysBreaks);
}

function flat(value: unknown): string {
  if (typeof value === 'string') return printString(value);
  if (Array.isArray(value)) return `[${value.map(flat).join(', ')}]`;
  if (!isObject(value)) return String(value).replace('e+', 'e');
  const entries = Object.entries(value).map(([key, it]) => `${printKey(key)}: ${flat(it)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function packNumbers(numbers: readonly unknown[], indent: string): string[] {
  const lines: string[] = [];
  for (const number of numbers) {
    const longer = `${lines.at(-1)} ${flat(number)},`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(`${indent}${flat(number)},`);
  }
  return lines;
}

function expanded(
  value: object,
  indent: string,
  before: string,
  after: string,
  depth = 0,
): string[] {
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const packs = value.length > 1 && value.every((it) => typeof it === 'number');
    const items = packs
      ? packNumbers(value, inner)
      : value.flatMap((it) => layOut(it, inner, '', ',', depth));
    return [`${indent}${before}[`, ...items, `${indent}]${after}`];
  }
  const entries = Object.entries(value).flatMap(([key, it]) => {
    const lines = layOut(it, inner, `${printKey(key)}: `, ',', Array.isArray(it) ? 0 : depth - 1);
    const hangs = typeof it === 'string' && widthOf(printKey(key)) >= 5 && !fits(lines[0] ?? '');
    return hangs ? [`${inner}${printKey(key)}:`, `${inner}  ${flat(it)},`] : lines;
  });
  return [`${indent}${before}{`, ...entries, `${indent}}${after}`];
}

/** The lines of a value between two texts; it is opened `depth` levels even if it fits. */
export function layOut(
  value: unknown,
  indent: string,
  before: string,
  after: string,
  depth: number,
): string[] {
  const line = `${indent}${before}${flat(value)}${after}`;
  const stays = sizeOf(value) === 0 || (depth <= 0 && fits(line) && !alwaysBreaks(value));
  return stays || !isObject(value) ? [line] : expanded(value, indent, before, after, depth);
}

/** The lines of a call inside a function; the last argument is opened `depth` levels even if it fits. */
export function printCall(
  callee: string,
  values: readonly unknown[],
  depth = 0,
  indent = '  ',
): string[] {
  const last = values.at(-1);
  const head = `${callee}(${values
    .slice(0, -1)
    .map((it) => `${flat(it)}, `)
    .join('')}`;
  const lines = layOut(last, indent, head, ');', depth);
  if (fits(lines[0] ?? '')) return lines;
  return [
    `${indent}${callee}(`,
    ...values.flatMap((it) => layOut(it, `${indent}  `, '', ',', 0)),
    `${indent});`,
  ];
}
