import type { Codec } from './codecs.js';
import type { Packing } from './field-spec.js';
import type { Region } from './region.js';

/** One item a line. */
export const byLine: Packing = {
  split: (text) => text.split(/[\r\n]+/),
  join: (items) => items.join('\n'),
};

/** Items separated by any character of `delimiter`. */
export function byDelimiter(codec: Codec, delimiter: string | undefined): Packing {
  if (delimiter === '') throw new TypeError("'delimiter' needs at least one character.");
  const marks = (region: Region): string[] => [
    ...(delimiter ?? (codec.fractional && region.decimalComma ? '; ' : ', ')),
  ];
  return {
    split: (text, region) =>
      marks(region).reduce((items, mark) => items.flatMap((item) => item.split(mark)), [text]),
    join(items, region): string {
      const [mark = ' '] = marks(region);
      return items.join(mark.trim() ? `${mark} ` : mark);
    },
  };
}
