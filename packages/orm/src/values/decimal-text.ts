function withoutExponent(text: string): string {
  const match = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text);
  if (!match) return text;
  const [, sign, first, rest, exponent] = match;
  const digits = `${first}${rest}`;
  const power = Number(exponent);
  if (power < 0) return `${sign}0.${'0'.repeat(-power - 1)}${digits}`;
  return `${sign}${digits.padEnd(power + 1, '0')}`;
}

/** Spells a stored number with `scale` decimals; digits beyond them stay unless they are zeros. */
export function decimalText(raw: string | number | bigint, scale: number): string {
  let text = String(raw);
  if (text.includes('e')) text = withoutExponent(text);
  const point = text.indexOf('.');
  if (point < 0) return scale === 0 ? text : `${text}.${'0'.repeat(scale)}`;
  const wanted = point + 1 + scale;
  let end = text.length;
  while (end > wanted && text[end - 1] === '0') end--;
  if (end === point + 1) return text.slice(0, point);
  return text.slice(0, end).padEnd(wanted, '0');
}

/** How many digits of a decimal lie between its first and last that are not zero. */
export function significantDigits(text: string): number {
  const digits = text.replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? 0 : end - digits.search(/[1-9]/);
}

/** How many digits of a decimal follow its point. */
export function scaleOf(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}
