import { type Context, HttpError } from '@weppy/app';
import { excerpt, RestError } from '../rest-error.js';

/** A request's query, or undefined when it has none, which spares parsing it. */
export function queryOf({ request }: Context): URLSearchParams | undefined {
  if (request.search === '') return undefined;
  try {
    return request.query;
  } catch (error) {
    if (error instanceof HttpError) throw new RestError(error.status, { request: error.message });
    throw error;
  }
}

/** The value of a parameter that must not repeat. */
export function single(query: URLSearchParams | undefined, name: string): string | undefined {
  if (!query?.has(name)) return undefined;
  const [value, other] = query.getAll(name);
  if (other === undefined) return value;
  throw new RestError(400, { [name]: 'It was sent more than once.' });
}

/** The items of a comma list that may repeat. */
export function commaList(query: URLSearchParams | undefined, name: string): string[] {
  if (!query?.has(name)) return [];
  const items = query.getAll(name).flatMap((list) => list.split(','));
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

/** A parameter as a whole number above 0, or undefined when it is anything else. */
export function positive(query: URLSearchParams | undefined, name: string): number | undefined {
  const text = query?.get(name);
  return (text && /^ *\d+ *$/.test(text) && Number(text)) || undefined;
}

/** The order that a parameter asks for, in the ORM's terms; `allowed` maps names to fields. */
export function parseSort(
  query: URLSearchParams | undefined,
  param: string,
  allowed: ReadonlyMap<string, string>,
  hidden: readonly string[] = [],
): string[] | undefined {
  if (!query?.has(param)) return undefined;
  const sortable =
    hidden.length === 0
      ? allowed
      : new Map([...allowed].filter(([, field]) => !hidden.includes(field)));
  const terms = new Map<string, string>();
  for (const term of commaList(query, param)) {
    const name = term.replace(/^[-+]/, '');
    const field = sortable.get(name);
    if (field === undefined) {
      const offer = [...sortable.keys()].join(', ');
      throw new RestError(400, {
        [param]: `Cannot sort by "${excerpt(name)}". Choose from: ${offer}.`,
      });
    }
    if (!terms.has(field)) terms.set(field, term.startsWith('-') ? `-${field}` : field);
  }
  return terms.size > 0 ? [...terms.values()] : undefined;
}

/** The request's own path and query, with one parameter replaced. */
export function linkWith(ctx: Context, name: string, value: string | number): string {
  const query = new URLSearchParams(queryOf(ctx));
  query.set(name, String(value));
  return `${ctx.request.basePath}${ctx.request.path}?${query}`;
}

/** The request's cursor, which is empty at the start and undefined for numbered pages. */
export function cursorOf(ctx: Context, param: string, pageParam: string): string | undefined {
  const query = queryOf(ctx);
  const cursor = single(query, param);
  if (cursor === undefined || !query?.has(pageParam)) return cursor;
  throw new RestError(400, { [param]: `Send either ${param} or ${pageParam}.` });
}
