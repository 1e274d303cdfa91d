import type { StoredKind } from '../fields/codec.js';
import { checkOptions } from '../known-options.js';
import type { BuiltInDialect, DatabaseDialect, StoredForm } from './dialect.js';
import { mysqlDialect } from './mysql/dialect.js';
import { postgresDialect } from './postgres/dialect.js';
import { sqliteDialect } from './sqlite/dialect.js';
import { standardForms } from './standard-forms.js';
import { standardOperators } from './standard-operators.js';

/** A dialect with the standard behaviour filled in. */
export interface ResolvedDialect extends BuiltInDialect {
  operators: NonNullable<DatabaseDialect['operators']>;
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
  const stored = standardForms(engine);
  const kinds = Object.keys(stored) as StoredKind[];
  checkOptions('A dialect', custom, members);
  checkOptions('dialect.operators', custom.operators ?? {}, Object.keys(standardOperators));
  checkOptions('dialect.stored', custom.stored ?? {}, kinds);
  const own = builtIn.get(engine) ?? { respell: {} };
  const respell = ownDriver ? { ...own.respell } : {};
  for (const kind of kinds) {
    stored[kind] = { ...stored[kind], ...own.stored?.[kind], ...custom.stored?.[kind] };
    if (custom.stored?.[kind]) delete respell[kind];
  }
  const operators = { ...standardOperators, ...own.operators, ...custom.operators };
  return { ...own, ...custom, operators, stored, respell };
}
