import { unquote } from '../../../schema/index-expressions.js';
import type { SchemaSession } from '../../../schema/schema-dialect.js';
import { quoteName, quoteText } from '../../sql/schema/ddl.js';

/** The part of `search_path` in which an app's tables live. */
export interface SearchPath {
  /** A condition on `relnamespace`: the first schema named, and a `"$user"` before it. */
  readonly isOwn: string;
  /** The first schema named. */
  readonly home: string | undefined;
  readonly hasPublic: boolean;
}

/** Reads the connection's `search_path`. */
export async function readSearchPath(session: SchemaSession): Promise<SearchPath> {
  const [{ path = '', role = '' } = {}] = await session.query<{ path?: string; role?: string }>(
    "select current_setting('search_path') as path, current_user::text as role",
  );
  const names = (path.match(/"(?:[^"]|"")*"|[^,\s]+/g) ?? [])
    .map((it) => (it.startsWith('"') ? unquote(it) : it.replace(/[A-Z]/g, (c) => c.toLowerCase())))
    .filter((it) => it !== '' && !it.startsWith('pg_'));
  const home = names.find((it) => it !== '$user');
  const own = names
    .slice(0, home === undefined ? undefined : names.indexOf(home) + 1)
    .map((it) => quoteText(it === '$user' ? role : it));
  return {
    isOwn: `relnamespace in (select oid from pg_namespace where nspname = any(array[${own.join(', ')}]::name[]))`,
    home,
    hasPublic: names.includes('public'),
  };
}

/**
 * The statement that makes the home schema, if it is missing. Where a later schema has tables it
 * throws, as they may be the app's own and new empty ones would hide them.
 */
export async function createHome(
  session: SchemaSession,
  { home, isOwn }: SearchPath,
): Promise<string[]> {
  if (home === undefined) return [];
  const [state] = await session.query<{ usable: boolean; present: boolean; other: string | null }>(
    `select exists (select from pg_namespace, lateral (select oid as relnamespace) it
                    where ${isOwn} and nspname = current_schema()) as usable,
       exists (select from pg_namespace where nspname = ${quoteText(home)}) as present,
       (select min(nspname::text) from pg_class c join pg_namespace n on n.oid = relnamespace
        where nspname = any(current_schemas(false)) and relkind in ('r', 'p')
        and not exists (select from pg_depend where objid = c.oid and deptype = 'e')) as other`,
  );
  if (!state || state.usable) return [];
  const [name, first] = [quoteName(home), 'the first schema in search_path'];
  if (state.present) throw new Error(`this role has no USAGE on ${name}, ${first}`);
  if (state.other === null) return [`create schema ${name}`];
  throw new Error(
    `${name}, ${first}, does not exist. Run \`create schema ${name}\` to give it tables of its own, or take it out of the path to use those in ${quoteName(state.other)}`,
  );
}
