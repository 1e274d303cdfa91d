import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { Field, Model } from '../index.js';

const apart = (text) => text.normalize('NFD');

describeEngines('ignoring case', (engine) => {
  class Word extends Model({ text: Field.text() }) {}
  useDatabase(engine, [Word]);

  async function expectMatches(cases) {
    for (const [text, operator, operand, expected = true] of cases) {
      const id = await Word.insert({ text });
      const found = await Word.where({ id, text: { [operator]: operand } }).exists();
      expect(found, `${text.slice(0, 30)} ${operator} ${operand.slice(0, 30)}`).toBe(expected);
    }
  }

  it('covers every script, and both forms of an accent', async () => {
    const same = [
      ['σκυλος', 'ΣΚΥΛΟΣ'],
      ['Café', apart('CAFÉ')],
      ['Việt', 'VIE\u0302\u0323T'],
      ['İstanbul', 'istanbul'],
      ['straße', 'STRAẞE'],
      ['ǆ ǰ', 'ǅ J\u030c'],
      ['ქართული', 'ᲥᲐᲠᲗᲣᲚᲘ'],
      ['𐐀', '𐐨'],
      ['한글 が', apart('한글 が')],
      ['5 \u212a \u212b µ', '5 k å Μ'],
      ['a.(b)[c]{d}|^$+?*-#', 'A.(B)[C]{D}|^$+?*-#'],
    ];
    const operators = ['$icontains', '$istartsWith', '$iendsWith', '$ilike'];
    await expectMatches(
      same.flatMap(([a, b]) =>
        operators.flatMap((name) => [
          [a, name, b],
          [b, name, a],
        ]),
      ),
    );
  });

  it('does not ignore accents, however they are written', () =>
    expectMatches([
      ['café', '$icontains', 'cafe', false],
      [apart('café'), '$icontains', 'cafe', false],
      ['cafe', '$icontains', apart('café'), false],
      [apart('한'), '$icontains', '하', false],
      ['ı', '$icontains', 'i', false],
      ['straße', '$icontains', 'SS', false],
      ['किताब', '$icontains', 'क'],
      [apart('café'), '$ilike', 'CAF_'],
      [apart('café'), '$ilike', 'CAF__', false],
      ['a\n', '$iendsWith', 'A', false],
      ['a\nb', '$ilike', 'A%B'],
      ['', '$ilike', ''],
      ['a', '$ilike', '', false],
      ['a1b2c', '$ilike', '%A%1%2%C'],
    ]));

  it('applies to regular expressions, with their classes', () =>
    expectMatches([
      ['ABC', '$matches', '\\p{Lu}'],
      ['abc', '$matches', '[\\p{Lu}0-9]', false],
      ['ABC', '$imatches', '\\p{Lu}'],
      ['abc', '$imatches', '^\\p{Lu}+$'],
      ['ABC', '$imatches', '^[\\p{Ll}]+$'],
      ['123', '$imatches', '\\p{Lu}', false],
      ['abc', '$imatches', '^\\x41[B-C]+$'],
      ['a b', '$imatches', '^\\S\\W\\D$'],
      ['σκυλος', '$imatches', '^ΣΚΥΛΟΣ$'],
      [apart('ÉÉ'), '$imatches', '^é{2}$'],
    ]));

  it('copes with long text, long operands and many wildcards', () =>
    expectMatches([
      [`${'ab '.repeat(400_000)}É`, '$ilike', '%A%B_é'],
      ['ệ'.repeat(500), '$icontains', 'Ệ'.repeat(500)],
      ['Я'.repeat(10_000), '$icontains', 'я'.repeat(10_000)],
      ['a'.repeat(3000), '$ilike', `${'%a'.repeat(200)}%b`, false],
    ]));
});
