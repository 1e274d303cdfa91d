import fc from 'fast-check';
import { expect, it } from 'vitest';
import { labelsOfCheck } from './label-checks.js';

it.each([
  `"state" in ('a', 'b')`,
  `[State] IN('a','b') OR state IS NULL`,
  `state = 'a' or state = 'b'`,
  "(`state` in (_utf8mb4'a',_utf8mb4'b'))",
  `(state = ANY (ARRAY['a'::text, 'b'::text]))`,
  `((state)::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[]))`,
  `((state)::text = ANY (ARRAY[('a'::character varying)::text, ('b'::character varying)::text]))`,
])('reads the labels of %s', (sql) => {
  expect(labelsOfCheck(sql, 'state')).toEqual(['a', 'b']);
});

it.each([
  `state not in ('a')`,
  `state <> 'a'`,
  `other in ('a')`,
  `lower(state) in ('a')`,
  `state in ('a') or other = 'b'`,
  `state in ('a') and n > 0`,
  `state in (1, 2)`,
  `state is null`,
])('finds none in %s', (sql) => {
  expect(labelsOfCheck(sql, 'state')).toBeUndefined();
});

it('reads any label, in each way of quoting', () => {
  const label = fc.string({ unit: fc.constantFrom(...'a_ \'"`\\[](),😀') });
  const standard = (it) => `'${it.replaceAll("'", "''")}'`;
  const escaped = (it) => `_utf8mb4'${it.replace(/['\\]/g, '\\$&')}'`;
  fc.assert(
    fc.property(fc.array(label, { minLength: 1 }), (labels) => {
      for (const sql of [
        `"text" in (${labels.map(standard)})`,
        `(text)::text = ANY (ARRAY[${labels.map((it) => `${standard(it)}::text`)}])`,
        `\`text\` in (${labels.map(escaped)})`,
      ])
        expect(labelsOfCheck(sql, 'text')).toEqual(labels);
    }),
    { seed: 1 },
  );
});
