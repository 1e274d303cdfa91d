import { suggest } from '@weppy/options';
import type { Catalogue, CatalogueTable } from '../schema/catalogue.js';
import { InspectionError } from './errors.js';

/** A table that gets no model. */
export interface SkippedTable {
  readonly table: string;
  readonly reason: string;
}

const bookkeeping = new Set(
  `weppy_migrations weppy_migration_steps schema_migrations ar_internal_metadata
  django_migrations django_session django_admin_log django_content_type _prisma_migrations
  knex_migrations knex_migrations_lock kysely_migration kysely_migration_lock __drizzle_migrations
  sequelizemeta sequelizedata typeorm_metadata mikro_orm_migrations pgmigrations adonis_schema
  adonis_schema_versions flyway_schema_history databasechangelog databasechangeloglock
  alembic_version __efmigrationshistory goose_db_version gorp_migrations atlas_schema_revisions
  _sqlx_migrations __diesel_schema_migrations seaql_migrations doctrine_migration_versions phinxlog
  _litestream_seq _litestream_lock spatial_ref_sys geometry_columns`.split(/\s+/),
);

// Laravel's, TypeORM's and Supabase's, told by their columns from a table of the user's own.
const migrationColumns = ['id,migration,batch', 'id,timestamp,name', 'id,name,hash,executed_at'];

/** A table's name, after its schema unless that is the default one. */
export const labelOf = (table: CatalogueTable): string =>
  table.inDefaultSchema ? table.name : `${table.schema}.${table.name}`;

/** Why a table is none of the app's own, if it is not. */
export function whyAside({ name, columns, partOf, extension }: CatalogueTable): string | undefined {
  if (partOf) return `a part of ${partOf.name}`;
  if (extension) return `made by ${extension}`;
  const isLog =
    name === 'migrations' && migrationColumns.includes(`${columns.map((it) => it.name)}`);
  return isLog || bookkeeping.has(name.toLowerCase()) ? "a tool's bookkeeping" : undefined;
}

/** The tables that a name or a pattern means. Letter case counts only where it tells two apart. */
function matching(tables: readonly CatalogueTable[], pattern: string): CatalogueTable[] {
  const source = pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*');
  for (const flags of ['s', 'si']) {
    const test = new RegExp(`^${source}$`, flags);
    const found = tables.filter((it) => test.test(it.name) || test.test(`${it.schema}.${it.name}`));
    if (found.length > 0) return found;
  }
  return [];
}

function named(all: readonly CatalogueTable[], patterns: readonly string[]): Set<CatalogueTable> {
  return new Set(
    patterns.flatMap((pattern) => {
      const found = matching(all, pattern);
      if (found.length > 0 || pattern.includes('*')) return found;
      const hint = suggest(pattern, all.map(labelOf));
      throw new InspectionError(`There is no table or view "${pattern}". ${hint}`);
    }),
  );
}

/** The tables to write models for, and those that are left out without having been excluded. */
export function chooseTables(
  { tables: all }: Catalogue,
  { tables, exclude = [] }: { tables?: readonly string[]; exclude?: readonly string[] },
): { chosen: CatalogueTable[]; skipped: SkippedTable[] } {
  const wanted = named(all, tables?.length ? tables : ['*']);
  const insisted = named(all, tables?.filter((name) => !name.includes('*')) ?? []);
  const excluded = named(all, exclude);
  const chosen: CatalogueTable[] = [];
  const skipped: SkippedTable[] = [];
  for (const table of all.filter((it) => wanted.has(it) && !excluded.has(it))) {
    const reason =
      (insisted.has(table) ? undefined : whyAside(table)) ??
      table.unreadable ??
      (table.columns.length === 0 ? 'it has no columns' : undefined);
    if (reason) skipped.push({ table: labelOf(table), reason });
    else chosen.push(table);
  }
  return { chosen, skipped };
}
