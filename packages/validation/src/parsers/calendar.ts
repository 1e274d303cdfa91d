/** Pads a number with zeros. */
export function pad(value: number | string, width = 2): string {
  return String(value).padStart(width, '0');
}

/** Writes a day as `YYYY-MM-DD`, or gives undefined if the calendar has no such day. */
export function writeDay(year: number, month: number, day: number): string | undefined {
  // Asking `Date` whether the day exists takes over ten times as long.
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  if (!(year >= 1 && year <= 9999 && day >= 1 && day <= days)) return undefined;
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

/** Tells whether a `Date` is valid and lies in the years 1 to 9999. */
export function isWritable(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999;
}
