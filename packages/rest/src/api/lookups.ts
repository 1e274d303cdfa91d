import type { FieldMeta } from '@weppy/orm';
import { decodeJson, holdsJson, holdsText } from '../field-text.js';

type Condition = Record<string, unknown>;

/** Turns one value of a parameter into a condition on its field; throws a `LookupError`. */
type Lookup = (text: string, field: FieldMeta) => Condition;

/** A value that does not suit its operator. */
export class LookupError extends Error {}

const NONE = /^(none|null)$/i;

/** A word for null is plain text in a field of text that cannot be null. */
function operand(text: string, field: FieldMeta): unknown {
  if (holdsText(field) ? field.optional && /^[nN]one$/.test(text) : NONE.test(text)) return null;
  if (!holdsJson(field) && field.type !== 'list') return text;
  const json = decodeJson(text);
  if (json === undefined) throw new LookupError('Enter valid JSON');
  return json;
}

function operands(text: string, field: FieldMeta): unknown[] {
  const items = text.split(',').map((item) => item.trim());
  return items.filter((item) => item !== '').map((item) => operand(item, field));
}

function identity(text: string, field: FieldMeta): Condition {
  if (NONE.test(text)) return { $exists: false };
  if (field.type !== 'bool') throw new LookupError('Enter none, or use eq');
  return { $exists: true, $eq: text };
}

function isNull(text: string): Condition {
  if (!/^(true|false|1|0)$/i.test(text)) throw new LookupError('Enter true or false');
  return { $exists: /^(false|0)$/i.test(text) };
}

// Clients of the original on SQLite write `*` where others write `%`.
const starsAsPercents = (pattern: string): string =>
  pattern.replace(/\\.|\*/gs, (part) => (part === '*' ? '%' : part === '\\*' ? '*' : part));

const compare =
  (operator: string): Lookup =>
  (text, field) => ({ [operator]: operand(text, field) });

const search =
  (operator: string): Lookup =>
  (text) => ({ [operator]: text });

/** The operators that can end a parameter's name. */
export const lookups: ReadonlyMap<string, Lookup> = new Map<string, Lookup>([
  ['eq', compare('$eq')],
  ['ne', compare('$ne')],
  ['lt', compare('$lt')],
  ['lte', compare('$lte')],
  ['gt', compare('$gt')],
  ['gte', compare('$gte')],
  ['in', (text, field) => ({ $in: operands(text, field) })],
  ['not_in', (text, field) => ({ $nin: operands(text, field) })],
  ['between', (text, field) => ({ $between: operands(text, field) })],
  ['is', identity],
  ['is_not', (text, field) => ({ $not: identity(text, field) })],
  ['is_null', isNull],
  ['like', (text) => ({ $like: starsAsPercents(text) })],
  ['ilike', search('$ilike')],
  ['contains', (text, field) => (field.item ? { $contains: text } : { $icontains: text })],
  ['startswith', search('$istartsWith')],
  ['endswith', search('$iendsWith')],
  ['regexp', search('$matches')],
  ['iregexp', search('$imatches')],
]);

/** The operators whose repeats must all hold, as exclusions do; for the others, any one will do. */
export const exclusions: readonly string[] = ['ne', 'not_in', 'is_not'];
