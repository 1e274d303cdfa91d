import { ruleMessages } from '../messages/catalogue.js';
import { RuleMessage } from '../messages/message.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { isWritable } from './calendar.js';
import { type DateOptions, readDay } from './date.js';
import { compileFormat, type Reading, readFormatted } from './strftime.js';
import { readTime } from './time.js';
import { instantsAt, readOffset } from './time-zone.js';
import { foldTyped } from './typed-text.js';

/** Adds the zone of input that has no offset; UTC by default. */
export interface DatetimeOptions extends DateOptions {
  timeZone?: string;
}

const HALF = ' ?[ap]\\.? ?m\\.?';
const CLOCK = `\\d\\d?(?::\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?(?:${HALF})?|${HALF})`;
const ZONE = 'Z|UTC|GMT|(?:UTC|GMT)?[+-](?:\\d\\d?(?::\\d\\d)?|\\d{4})';
const DAY_AND_TIME = new RegExp(`^(.+?)(?:T|,? (?:at )?)(${CLOCK}) ?(${ZONE})?$`, 'i');
const COMPACT = /^(\d{8}T\d\d)(\d\d)(\d\d)/;

function read(text: string, options: DatetimeOptions): Reading | RuleMessage | undefined {
  if (options.format) {
    const reading = readFormatted(text, options.format, options.locale);
    if (reading !== undefined) return reading ?? undefined;
  }
  const [, date = text, clock = '00:00', offset] =
    DAY_AND_TIME.exec(text.replace(COMPACT, '$1:$2:$3')) ?? [];
  const day = readDay(date, options);
  if (typeof day !== 'string') return day;
  const time = readTime(clock);
  return time ? { day, time, offset } : undefined;
}

function locate({ day, time, offset }: Reading, timeZone: string | undefined): Date | RuleMessage {
  const wallClock = Date.parse(`${day}T${time}Z`);
  if (offset) return new Date(wallClock - readOffset(offset));
  if (!timeZone || timeZone === 'UTC') return new Date(wallClock);
  const [instant, another] = instantsAt(wallClock, timeZone);
  if (instant === undefined) return new RuleMessage(ruleMessages.timeSkipped, { timeZone });
  if (another !== undefined) return new RuleMessage(ruleMessages.timeRepeated, { timeZone });
  return new Date(instant);
}

/** Reads an instant, whatever the time zone of the process. */
export function parseDatetime(input: unknown, options: DatetimeOptions = {}): RuleOutcome<Date> {
  if (input instanceof Date && isWritable(input)) return accept(input);
  const reading = read(foldTyped(input, 100), options);
  const found = reading && 'day' in reading ? locate(reading, options.timeZone) : reading;
  if (found instanceof RuleMessage) return { value: input, error: found };
  if (found && isWritable(found)) return accept(found);
  const example = options.format ? compileFormat(options.format).example : '2020-01-31 15:30';
  return refuse(input, ruleMessages.datetime, { example });
}
