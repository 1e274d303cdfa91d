import { memoize } from './memoize.js';

/** How a locale writes numbers and dates; a convention is missing where the locale leaves it open. */
export interface Conventions {
  dot?: '.' | ',';
  order?: 'dmy' | 'mdy';
}

// A locale often comes from a request, so a malformed one is ignored rather than thrown at.
function supported(locale: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

function orderOf(locale: string): Conventions['order'] {
  const { language, region } = new Intl.Locale(locale);
  // English is written in both orders, and only the region tells which.
  if (language === 'en' && !region) return undefined;
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0);
  const first = parts.find(({ type }) => type === 'day' || type === 'month' || type === 'year');
  if (first?.type === 'year') return undefined;
  return first?.type === 'day' ? 'dmy' : 'mdy';
}

/** Looks up the conventions of a locale. */
export const conventionsOf: (locale: string) => Conventions = memoize((name): Conventions => {
  const locale = supported(name);
  if (!locale) return {};
  const comma = new Intl.NumberFormat(locale).format(1.5).includes(',');
  return { dot: comma ? ',' : '.', order: orderOf(locale) };
});

const monthsOf = memoize((name) => {
  const months = new Map<string, number>();
  const locale = supported(name);
  for (const month of locale ? (['long', 'short'] as const) : []) {
    // Many languages inflect the month when a day stands beside it.
    for (const day of [undefined, 'numeric'] as const) {
      const options = { month, day, timeZone: 'UTC', calendar: 'gregory' };
      const format = new Intl.DateTimeFormat(locale, options);
      for (let index = 0; index < 12; index++) {
        const parts = format.formatToParts(Date.UTC(2001, index, 15));
        const word = parts.find(({ type }) => type === 'month')?.value ?? '';
        months.set(word.toLowerCase().replaceAll('.', ''), index + 1);
      }
    }
  }
  return months;
});

/** Gives the number of a month from its full or short name, in the locale or in English. */
export function monthNumber(word: string, locale: string | undefined): number | undefined {
  const name = word.toLowerCase().normalize();
  const local = locale ? monthsOf(locale).get(name) : undefined;
  return local ?? monthsOf('en').get(name === 'sept' ? 'sep' : name);
}
