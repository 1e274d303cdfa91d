/** How the people who fill in a form write numbers and tell the time; it suits `valueParsers`. */
export interface Region {
  readonly locale: string | undefined;
  readonly timeZone: string | undefined;
  readonly decimalComma: boolean;
  /** The instant as a clock on their wall shows it: `2020-01-31T15:23:00.000`. */
  wallClock(instant: Date): string;
}

const cacheLimit = 64;
const cache = new Map<string, Region>();

function usesComma(locale: string): boolean {
  try {
    return new Intl.NumberFormat(locale).format(1.5).includes(',');
  } catch (cause) {
    throw new TypeError(`'${locale}' is not a locale. Use a tag such as 'de-CH'.`, { cause });
  }
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch (cause) {
    const fix = "Use a name such as 'Europe/Rome'.";
    throw new TypeError(`'${timeZone}' is not a time zone. ${fix}`, { cause });
  }
}

function offsetAt(zone: Intl.DateTimeFormat, instant: Date): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(zone.format(instant)) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return (sign === '+' ? size : -size) * 1000;
}

/** The region for a locale and a time zone; it throws for an unknown one. */
export function regionOf(locale: string | undefined, timeZone: string | undefined): Region {
  const key = `${locale} ${timeZone}`;
  const known = cache.get(key);
  if (known) return known;
  const zone = timeZone === undefined ? undefined : offsetFormat(timeZone);
  const region: Region = {
    locale,
    timeZone,
    decimalComma: locale !== undefined && usesComma(locale),
    wallClock: (instant) =>
      new Date(instant.getTime() + (zone ? offsetAt(zone, instant) : 0)).toISOString().slice(0, -1),
  };
  if (cache.size >= cacheLimit) cache.clear();
  cache.set(key, region);
  return region;
}
