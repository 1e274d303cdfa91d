import type { IndexOptions } from '../meta/models/meta.js';
import type { CatalogueIndex } from '../schema/catalogue.js';
import { quoteName, tokenize, unquote } from '../schema/index-expressions.js';
import { longestName } from '../schema/names.js';
import type { Draft } from './draft.js';
import { camelCase, Names, wordsOf } from './names.js';

/** SQL with its names in double quotes, as an index is declared on every engine. */
const standard = (sql: string): string =>
  tokenize(sql)
    .map((token) => (token.startsWith('`') ? quoteName(unquote(token)) : token))
    .join('');

function describe({ name, parts, unique, where, method }: CatalogueIndex): string {
  const kind = [unique && 'unique', method, 'index'].filter(Boolean).join(' ');
  const list = parts.map(
    (it) => (it.column ?? it.expression) + (it.prefix ? `(${it.prefix})` : ''),
  );
  return `The ${kind} ${name} is on (${list.join(', ')})${where ? ` where ${where}` : ''}.`;
}

function optionsOf(draft: Draft, index: CatalogueIndex): IndexOptions | undefined {
  const { name, parts, unique, where, method } = index;
  const expressions = parts.flatMap(({ expression }) => (expression ? standard(expression) : []));
  const leading = parts.slice(0, parts.length - expressions.length);
  const fields = leading.flatMap((part) => draft.field(part.column)?.name ?? []);
  const isTooLong = Buffer.byteLength(name) > longestName;
  if (method || isTooLong || fields.length < leading.length) return undefined;
  return {
    // An engine's own name for a constraint's index changes whenever the table is rebuilt.
    ...(!/_autoindex_/.test(name) && { name }),
    ...(fields.length > 0 && { fields }),
    ...(expressions.length > 0 && { expressions }),
    ...(unique && { unique }),
    ...(where && { where: standard(where) }),
  };
}

/** A model's `static indexes`. One that cannot be declared gets a note. */
export function planIndexes(draft: Draft): Record<string, IndexOptions> {
  const names = new Names();
  const indexes: Record<string, IndexOptions> = {};
  for (const index of draft.table.indexes) {
    const options = optionsOf(draft, index);
    const isStricter = index.unique && index.parts.some((part) => part.prefix);
    if (!options || isStricter) draft.notes.push(describe(index));
    // The field's `unique: true` says all there is to say of a nameless one.
    if (!options || (!options.name && draft.uniqueFields(index).length === 1)) continue;
    const words = options.expressions ? [index.name] : ['by', ...(options.fields ?? [])];
    indexes[names.take(camelCase(words.flatMap(wordsOf), 'index'))] = options;
  }
  return indexes;
}
