import { memoize } from './memoize.js';

const DAY = 86_400_000;
const OFFSET = /([+-])(\d\d?):?(\d\d)?(?::(\d\d))?$/;

/** Reads an offset such as `Z`, `+02:00` or `GMT-5` as milliseconds; NaN if there is none such. */
export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) return Number.NaN;
  const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -size : size;
}

/** Gives the formatter that tells a zone's offset, and throws if the zone is unknown. */
export const zoneFormat: (timeZone: string) => Intl.DateTimeFormat = memoize(
  (timeZone) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

/** Lists the instants at which a zone's clocks show a time: none, one or two. */
export function instantsAt(wallClock: number, timeZone: string): number[] {
  const offsetAt = (instant: number): number => readOffset(zoneFormat(timeZone).format(instant));
  const offsets = new Set([offsetAt(wallClock - DAY), offsetAt(wallClock + DAY)]);
  return [...offsets]
    .filter((offset) => offsetAt(wallClock - offset) === offset)
    .map((offset) => wallClock - offset);
}
