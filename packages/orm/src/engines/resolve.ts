import { checkOptions } from '../known-options.js';
import type { StoredKind } from '../values/codec.js';
import { mysqlDialect } from './mysql/dialect.js';
import { postgresDialect } from './postgres/dialect.js';
import type { DatabaseDialect, SqlDialect, StoredForm } from './sql/dialect.js';
import { standardDialect } from './sql/standard-dialect.js';
import { standardForms } from './sql/standard-forms.js';
import { standardOperators } from './sql/standard-operators.js';
import { sqliteDialect } from './sqlite/dialect.js';

/** A dialect with the standard behaviour filled in. */
export interface ResolvedDialect extends SqlDialect {
  operators: typeof standardOperators;
  stored: Record<StoredKind, StoredForm>;
}

const builtIn = new Map([
  ['sqlite', sqliteDialect],
  ['postgres', postgresDialect],
  ['mysql', mysqlDialect],
]);

const members = [
  'operators',
  'stored',
  'list',
  'returning',
  'keyStep',
  'advanceKey',
  'lock',
  'nullsSortFirst',
  'schema',
] satisfies (keyof DatabaseDialect)[];

/** Lays the engine's dialect, and then the user's, over standard SQL. */
export function resolveDialect(
  engine: string,
  ownDriver: boolean,
  custom: DatabaseDialect = {},
): ResolvedDialect {
  const stored = standardForms();
  const kinds = Object.keys(stored) as StoredKind[];
  checkOptions('A dialect', custom, members);
  checkOptions('dialect.operators', custom.operators ?? {}, Object.keys(standardOperators));
  checkOptions('dialect.stored', custom.stored ?? {}, kinds);
  const own = builtIn.get(engine) ?? {};
  const stated = Object.entries(custom).filter(([, member]) => member !== undefined);
  const dialect: SqlDialect = { ...standardDialect, ...own, ...Object.fromEntries(stated) };
  const convertSpelling = ownDriver ? { ...dialect.convertSpelling } : {};
  for (const kind of kinds) {
    stored[kind] = { ...stored[kind], ...own.stored?.[kind], ...custom.stored?.[kind] };
    if (custom.stored?.[kind]) delete convertSpelling[kind];
  }
  // On SQLite, regular expressions are a function that only weppy's own driver is sure to have.
  const replaced = ['like', 'lower', 'regexp'].some((name) => name in (custom.operators ?? {}));
  if (replaced || (engine === 'sqlite' && !ownDriver)) dialect.regexpSyntax = undefined;
  const operators = { ...standardOperators, ...own.operators, ...custom.operators };
  return { ...dialect, operators, stored, convertSpelling } as ResolvedDialect;
}
