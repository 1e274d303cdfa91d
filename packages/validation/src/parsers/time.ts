import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { pad } from './calendar.js';
import { foldTyped } from './typed-text.js';

const TIME = /^(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,](\d{1,9}))?)?)?(?: ?([ap])\.? ?m\.?)?$/i;
const UTC_MARK = /(?<=:\d\d(?:[.,]\d+)?) ?(?:Z|UTC|[+-]00(?::?00)?)$/i;

/** Writes a time of day as `HH:MM:SS`, or gives undefined if the text is not one. */
export function readTime(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', fraction = '', half] = TIME.exec(text) ?? [];
  if (hours === undefined || (minutes === undefined && half === undefined)) return undefined;
  let hour = Number(hours);
  if (half) {
    if (hour < 1 || hour > 12) return undefined;
    hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  }
  if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const micros = fraction.slice(0, 6).replace(/0+$/, '');
  return `${pad(hour)}:${minutes ?? '00'}:${seconds}${micros && `.${micros}`}`;
}

/** Reads a time of day on the 24-hour or the 12-hour clock, which may be marked as UTC. */
export function parseTime(input: unknown): RuleOutcome<string> {
  const text = foldTyped(input, 40);
  const time = readTime(text.replace(UTC_MARK, ''));
  return time ? accept(time) : refuse(input, ruleMessages.time);
}
