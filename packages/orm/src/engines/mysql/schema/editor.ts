import { createHash } from 'node:crypto';
import { DatabaseError } from '../../../errors.js';
import { type ColumnDescription, columnOf, tableOf } from '../../../schema/description.js';
import { type LabelCheck, labelChecksOn } from '../../../schema/label-checks.js';
import { changesLabels, checkedLabels } from '../../../schema/labels.js';
import { sameNames } from '../../../schema/live-names.js';
import type {
  ReferredColumn,
  SchemaChange,
  SchemaDump,
  SchemaEditor,
  SchemaSession,
} from '../../../schema/schema-dialect.js';
import { splitTable } from '../../../schema/table-names.js';
import { BaseEditor } from '../../sql/schema/base-editor.js';
import { quoteName, quoteTable } from '../../sql/schema/ddl.js';
import { asText, columnType, literal, widestDecimal } from './columns.js';
import { translate } from './definition.js';
import { dumpTables } from './dump.js';
import { holdsInList, isSet } from './labels.js';
import { columnToAlter, readColumn, showTable } from './live-column.js';
import { followKey, foreignKeyIn, referringColumn } from './references.js';
import { type MysqlCatalog, mysqlStatements } from './statements.js';
import { isTable, schemaOf } from './table-names.js';
import { keepsValues } from './trial.js';

const strictMode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';
const alreadyDone = [
  'ER_TABLE_EXISTS_ERROR',
  'ER_BAD_TABLE_ERROR',
  'ER_NO_SUCH_TABLE',
  'ER_BAD_FIELD_ERROR',
  'ER_DUP_FIELDNAME',
  'ER_DUP_KEYNAME',
  'ER_MULTIPLE_PRI_KEY',
  'ER_CANT_DROP_FIELD_OR_KEY',
  'ER_KEY_DOES_NOT_EXITS',
];

// Both compare code points and, unlike utf8mb4_bin, do not ignore trailing spaces.
const collations = { mariaDb: 'utf8mb4_nopad_bin', mysql: 'utf8mb4_0900_bin' };

class MysqlEditor extends BaseEditor implements SchemaEditor {
  readonly atomic = false;
  readonly exactDigits = Number.POSITIVE_INFINITY;
  readonly widestDecimal = widestDecimal;
  override readonly translate = translate;
  readonly literal = literal;
  readonly asText = asText;
  readonly typeOf = columnType;
  readonly plainTypes =
    /^((tiny|small|medium|big)?int|(var)?char|decimal)(\([\d, ]+\))?$|^(\w*text|\w*blob|double|json|date|(date)?time(\(3\))?)$/;

  constructor(
    session: SchemaSession,
    private readonly isMariaDb: boolean,
  ) {
    super(session);
  }

  hasTable(name: string): Promise<boolean> {
    return this.exists(`select 1 from information_schema.tables where ${isTable(name)}`);
  }

  async liveType(table: string, column: string): Promise<string | undefined> {
    return (await readColumn(this.session, table, column))?.type;
  }

  takesNoForeignKeys(table: string): Promise<boolean> {
    return this.exists(`select 1 from information_schema.tables where ${isTable(table)}
      and (lower(engine) not in ('innodb', 'ndbcluster') or create_options like '%partitioned%')`);
  }

  async liveForeignKey(table: string, columns: readonly string[]): Promise<string | undefined> {
    return foreignKeyIn(await showTable(this.session, table), columns);
  }

  referringColumn(column: ColumnDescription, key: ReferredColumn): Promise<ColumnDescription> {
    return referringColumn(this.session, column, key, this.#collation);
  }

  async followKey(
    table: string,
    column: string,
    key: ReferredColumn,
    isNew: boolean,
  ): Promise<void> {
    for (const statement of await followKey(this.session, table, column, key, isNew))
      await this.session.execute(statement);
  }

  keepsValues(table: string, column: string, to: ColumnDescription): Promise<boolean> {
    return keepsValues(this.session, table, column, to);
  }

  dump(tables: readonly string[]): Promise<SchemaDump> {
    return dumpTables(this.session, tables);
  }

  predates(table: string, other: string): Promise<boolean> {
    return this.exists(`select 1 from information_schema.tables a, information_schema.tables b
         where ${isTable(table, 'a.')}
         and ${isTable(other, 'b.')}
         and (a.create_time < b.create_time or a.table_collation <> b.table_collation)`);
  }

  async locked<Result>(work: () => Promise<Result>): Promise<Result> {
    const { session } = this;
    const [current] = await session.query<{ name: string | null }>('select database() as name');
    if (!current?.name) throw new Error('The MySQL URL names no database. Add one to its path.');
    // Locks are server-wide and their names are short, hence the hash, which MySQL 9 cannot make.
    // Every release must use the same name, or two of them could migrate at once.
    const lockName = `'weppy_migrations_${createHash('sha1').update(current.name).digest('hex')}'`;
    await session.waitFor(async () => {
      const [row] = await session.query(`select get_lock(${lockName}, 0) as taken`);
      return Number(row?.taken) === 1;
    });
    try {
      await session.query(
        `set @weppy_sql_mode = @@session.sql_mode, session sql_mode = '${strictMode}'`,
      );
      return await work();
    } finally {
      // If these fail the connection is gone, and the mode and the lock with it.
      await session.query('set session sql_mode = @weppy_sql_mode').catch(() => {});
      await session.query(`do release_lock(${lockName})`).catch(() => {});
    }
  }

  transaction<Result>(_: unknown, work: () => Promise<Result>): Promise<Result> {
    return this.session.transaction(work);
  }

  async apply(change: SchemaChange, check: () => Promise<void>): Promise<void> {
    const { step, interrupted } = change;
    const { session } = this;
    const catalog = await this.#catalog(change);
    const repeatsKey = interrupted && step.kind === 'addForeignKey';
    if (repeatsKey && catalog.foreignKeysOn(step.definition.columns).length > 0) return;
    if (session.dryRun) this.pending.push(change);
    const locks = step.kind === 'alterColumn' && !session.dryRun;
    if (locks) await this.query(`lock tables ${quoteTable(step.table)} write`);
    try {
      await check();
      await this.#makeSchema(change);
      do {
        for (const statement of mysqlStatements(change, catalog)) {
          await session.execute(statement).catch((error: unknown) => {
            const code = error instanceof DatabaseError ? error.engineCode : undefined;
            if (!interrupted || !alreadyDone.includes(code ?? '')) throw error;
          });
        }
      } while (await this.#leavesLabel(change, catalog));
    } finally {
      if (locks) await session.query('unlock tables').catch(() => {});
    }
  }

  get #collation(): string {
    return this.isMariaDb ? collations.mariaDb : collations.mysql;
  }

  async #makeSchema({ step }: SchemaChange): Promise<void> {
    const made = step.kind === 'createTable' ? step.table : step.kind === 'renameTable' && step.to;
    const schema = made && splitTable(made).schema;
    const found = `select 1 from information_schema.schemata where schema_name = ${schemaOf(made || '')}`;
    if (schema && !(await this.exists(found)))
      await this.session.execute(translate(`create database if not exists ${quoteName(schema)}`));
  }

  /** One statement renames a label only once in each list. */
  async #leavesLabel({ step, before }: SchemaChange, { column }: MysqlCatalog): Promise<boolean> {
    if (step.kind !== 'renameLabel' || this.session.dryRun || (column && isSet(column)))
      return false;
    if (columnOf(tableOf(before, step.table), step.column).type !== 'list') return false;
    return this.exists(
      `select 1 from ${quoteTable(step.table)} where ${holdsInList(step)} limit 1`,
    );
  }

  async #labelChecks({ step, before }: SchemaChange): Promise<LabelCheck[]> {
    if (step.kind !== 'alterColumn' && step.kind !== 'renameLabel' && step.kind !== 'renameColumn')
      return [];
    const from = columnOf(tableOf(before, step.table), step.column);
    const matters =
      step.kind === 'alterColumn' ? changesLabels(from, step.definition) : from.labels;
    if (!matters) return [];
    const live = await this.liveColumn(step.table, step.column);
    if (live) return labelChecksOn(live.table, live.column.name);
    const labels = checkedLabels(from, 'mysql');
    return labels ? [{ name: `<the check on ${step.column}>`, labels }] : [];
  }

  async #catalog(change: SchemaChange): Promise<MysqlCatalog> {
    const { step } = change;
    const { dryRun } = this.session;
    const alters = step.kind === 'alterColumn' || step.kind === 'renameLabel';
    const ofTable = isTable(step.table);
    const read = async (needed: boolean, sql: string): Promise<{ name: string; part: string }[]> =>
      needed ? this.query(sql) : [];
    const indexes = await read(
      step.kind !== 'createTable',
      `select index_name as name, column_name as part from information_schema.statistics where ${ofTable} order by name`,
    );
    const keyParts = await read(
      step.kind !== 'createTable',
      `select constraint_name as name, column_name as part from information_schema.key_column_usage
       where referenced_table_name is not null and ${ofTable} order by ordinal_position`,
    );
    const stamped = await read(
      alters || step.kind === 'addColumn',
      `select column_name as name from information_schema.columns
       where lower(extra) like '%on update%' and ${ofTable} order by name`,
    );
    const partsOf = (name: string): string[] =>
      keyParts.filter((row) => row.name === name).map((row) => row.part);
    const addsKeys =
      step.kind === 'addForeignKey' ||
      (step.kind === 'createTable' && step.definition.foreignKeys.length > 0);
    const allKeys = await read(
      addsKeys,
      `select constraint_name as name from information_schema.referential_constraints where constraint_schema = ${schemaOf(step.table)}`,
    );
    return {
      collation: this.#collation,
      labelChecks: await this.#labelChecks(change),
      column: alters
        ? await columnToAlter(
            this.session,
            change,
            { definition: columnOf(tableOf(change.before, step.table), step.column), ...step },
            this.pending,
            this.isMariaDb,
          )
        : undefined,
      stamped: stamped.map((row) => row.name),
      foreignKeyNames: allKeys.map((row) => row.name.toLowerCase()),
      isIndexed: (column) => dryRun || indexes.some((row) => row.part === column),
      hasIndex: (name) => dryRun || indexes.some((row) => row.name === name),
      foreignKeysOn(columns) {
        const names = [...new Set(keyParts.map((row) => row.name))].filter((name) =>
          sameNames(partsOf(name), columns),
        );
        return names.length === 0 && dryRun ? [`<the key on ${columns.join(', ')}>`] : names;
      },
    };
  }
}

/** Creates and alters MySQL and MariaDB tables. */
export async function openMysqlSchema(session: SchemaSession): Promise<SchemaEditor> {
  const [row] = await session.query<{ version: string }>('select version() as version');
  return new MysqlEditor(session, row?.version.includes('MariaDB') ?? false);
}
