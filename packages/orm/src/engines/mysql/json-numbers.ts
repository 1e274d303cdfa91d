// MySQL 8 reads a JSON number as its digits times a power of ten, each step rounded, and so can end
// a bit off. Other spellings of the same number round differently, and one of them ends right.

const LONG_NUMBER = /\d[\d.]{15}|\de/;
const TOKEN = /"(?:[^"\\]|\\.)*"|\d[\d.]*(?:e[+-]?\d+)?/gs;

/** What MySQL 8 makes of `<digits>e<power>`, for a significand that is exact or past 64 bits. */
function asMysqlReads(significand: number, zeros: number, power: number): number {
  let value = significand;
  for (let i = 0; i < zeros; i++) value *= 10;
  if (power < -308) return value / 1e308 / Number(`1e${-power - 308}`);
  return power < 0 ? value / Number(`1e${-power}`) : value * Number(`1e${power}`);
}

function exactSpelling(token: string): string {
  const number = Number(token);
  if (Number.isNaN(number) || !LONG_NUMBER.test(token) || Number.isSafeInteger(number))
    return token;
  // Twenty digits or more are read as the first that fit 63 or 64 bits, and then one at a time.
  const [mantissa = '', exponent] = number.toExponential(17).split('e');
  const digits = BigInt(mantissa.replace('.', ''));
  for (let zeros = 0; zeros < 64; zeros++) {
    for (const nudge of [0n, 1n, -1n, 3n, -3n]) {
      const power = Number(exponent) - 17 - zeros;
      const text = `${digits + nudge}${'0'.repeat(zeros)}e${power}`;
      const readings = [2n ** 63n, 2n ** 64n - 1n].map((limit) => {
        let [head, rest] = [digits + nudge, zeros];
        while (rest > 0 && head * 10n <= limit) [head, rest] = [head * 10n, rest - 1];
        return asMysqlReads(Number(head), rest, power);
      });
      if ([Number(text), ...readings].every((read) => read === number)) return text;
    }
  }
  return token;
}

/** JSON text that MySQL, but not MariaDB, must get in another spelling. MariaDB stores the text. */
export class JsonText extends String {
  /** The same JSON, with numbers that MySQL reads exactly. */
  forMysql(): string {
    return this.replace(TOKEN, exactSpelling);
  }
}

/** JSON text as a parameter. */
export function jsonParameter(text: string): string | JsonText {
  return LONG_NUMBER.test(text) ? new JsonText(text) : text;
}
