import fc from 'fast-check';
import { expect, it } from 'vitest';
import { copyInstant, exactInstant } from './exact-instant.js';
import { datetimeCodec } from './scalar-codecs.js';
import { readDatetime } from './stored-readers.js';

it('keeps every digit of a stored instant through a copy and through JSON', () => {
  const dates = fc.date({
    min: new Date('0001-01-02'),
    max: new Date('9999-12-30'),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(dates, fc.stringMatching(/^\d{0,5}[1-9]$/), (date, finer) => {
      const stored = date.toISOString().replace('T', ' ').replace('Z', finer);
      const read = readDatetime(stored);
      expect(read).toStrictEqual(date);
      expect(exactInstant(copyInstant(read))).toBe(stored);
      const sent = datetimeCodec.parse(JSON.parse(JSON.stringify(read))).value as Date;
      expect(exactInstant(sent, 9)).toBe(stored);
      expect(exactInstant(sent, 3)).toBe(exactInstant(date));
    }),
    { seed: 1 },
  );
});
