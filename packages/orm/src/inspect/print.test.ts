import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadModels } from './load.js';
import {
  camelCase,
  className,
  isRecordMember,
  Names,
  sharedPrefix,
  singular,
  wordsOf,
} from './names.js';
import { printModels } from './print.js';

const signs = [
  '*/',
  '/*',
  '//',
  '\n',
  '\r',
  '\u2028',
  "'",
  '"',
  '`',
  '\\',
  '${',
  '\nexport ',
  '@ts-ignore',
  ' ',
];
const hostile = fc
  .array(fc.oneof(fc.constantFrom(...signs), fc.string({ unit: 'binary', maxLength: 4 })))
  .map((parts) => parts.join(''));

it('keeps any name, label and comment from the database as text', () => {
  const property = fc.property(hostile, hostile, hostile, (table, column, comment) => {
    const name = className(singular(wordsOf(table)));
    const field = new Names(isRecordMember).take(camelCase(wordsOf(column)));
    const remarks = { description: comment, notes: [comment] };
    const options = { column, default: comment, primaryKey: true };
    const fields = [{ name: field, column, type: 'text', options, ...remarks }];
    const source = printModels([
      { name, hasKey: true, fields, relations: [], statics: { tableName: table }, ...remarks },
    ]);
    const [{ meta }, ...others] = loadModels(source);
    expect(others).toEqual([]);
    expect(meta).toMatchObject({ name, tableName: table });
    expect(meta.fields.map((it) => [it.name, it.column, it.default])).toEqual([
      [field, column, comment],
    ]);
    expect(source).not.toMatch(/^[\s/*]*@ts-/m);
  });
  fc.assert(property, { seed: 14, numRuns: 500 });
});

it.each([
  ['addresses', 'Address'],
  ['address', 'Address'],
  ['order_statuses', 'OrderStatus'],
  ['campus', 'Campus'],
  ['analysis', 'Analysis'],
  ['media', 'Media'],
  ['news', 'News'],
  ['series', 'Series'],
  ['movies', 'Movie'],
  ['menus', 'Menu'],
  ['warehouses', 'Warehouse'],
  ['courses', 'Course'],
  ['caches', 'Cache'],
  ['CHILDREN', 'Child'],
  ['APIKeys', 'ApiKey'],
  ['ShortURLs', 'ShortUrl'],
  ['InvoiceLine', 'InvoiceLine'],
])('calls a row of %s a %s', (table, name) => {
  expect(className(singular(wordsOf(table)))).toBe(name);
});

it('takes a first word for a prefix only if it is no table of its own', () => {
  expect(sharedPrefix(['wp_posts', 'wp_users', 'wp_terms'])).toBe('wp');
  expect(sharedPrefix(['tblPosts', 'tblUsers', 'tblTerms'])).toBe('tbl');
  expect(
    sharedPrefix(['orders', 'order_lines', 'order_notes', 'order_tags', 'order_logs']),
  ).toBeUndefined();
  expect(sharedPrefix(['auth_user', 'auth_group', 'auth_role', 'shop_order'])).toBeUndefined();
});
