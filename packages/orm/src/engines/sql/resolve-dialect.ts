import { checkOptions } from '../../known-options.js';
import type { StoredKind } from '../../values/codec.js';
import type { DatabaseDialect, SqlDialect, StoredForm } from './dialect.js';
import { standardDialect } from './standard-dialect.js';
import { standardForms } from './standard-forms.js';
import { standardOperators } from './standard-operators.js';

/** A dialect with the standard behaviour filled in. */
export interface ResolvedDialect extends SqlDialect {
  operators: typeof standardOperators;
  stored: Record<StoredKind, StoredForm>;
  /** The kinds whose form the program states, which then holds for every column. */
  statedKinds: readonly string[];
}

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
  own: Partial<SqlDialect>,
  custom: DatabaseDialect = {},
): ResolvedDialect {
  const stored = standardForms();
  const kinds = Object.keys(stored) as StoredKind[];
  checkOptions('A dialect', custom, members);
  checkOptions('dialect.operators', custom.operators ?? {}, Object.keys(standardOperators));
  checkOptions('dialect.stored', custom.stored ?? {}, kinds);
  const stated = Object.entries(custom).filter(([, member]) => member !== undefined);
  const dialect: SqlDialect = { ...standardDialect, ...own, ...Object.fromEntries(stated) };
  const convertSpelling = { ...dialect.convertSpelling };
  for (const kind of kinds) {
    stored[kind] = { ...stored[kind], ...own.stored?.[kind], ...custom.stored?.[kind] };
    if (custom.stored?.[kind]) delete convertSpelling[kind];
  }
  const replaced = ['like', 'lower', 'regexp'].some((name) => name in (custom.operators ?? {}));
  if (replaced) dialect.regexpSyntax = undefined;
  const operators = { ...standardOperators, ...own.operators, ...custom.operators };
  const statedKinds = kinds.filter((kind) => custom.stored?.[kind]);
  return { ...dialect, operators, stored, convertSpelling, statedKinds } as ResolvedDialect;
}
