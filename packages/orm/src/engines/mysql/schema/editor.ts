import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DatabaseError } from '../../../errors.js';
import type { SchemaChange, SchemaEditor, SchemaSession } from '../../../schema/schema-dialect.js';
import { BaseEditor } from '../../sql/schema/base-editor.js';
import { quoteName, quoteText } from '../../sql/schema/ddl.js';
import { asText, columnType, literal } from './columns.js';
import { translate } from './definition.js';
import { columnToAlter, readColumn } from './live-column.js';
import { type MysqlCatalog, mysqlStatements } from './statements.js';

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
    return this.exists(
      `select 1 from information_schema.tables where table_schema = database() and table_name = ${quoteText(name)}`,
    );
  }

  async liveType(table: string, column: string): Promise<string | undefined> {
    return (await readColumn(this.session, table, column))?.type;
  }

  predates(table: string, other: string): Promise<boolean> {
    return this.exists(`select 1 from information_schema.tables a, information_schema.tables b
         where a.table_schema = database() and a.table_name = ${quoteText(table)}
         and b.table_schema = database() and b.table_name = ${quoteText(other)}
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
    if (locks) await this.query(`lock tables ${quoteName(step.table)} write`);
    try {
      await check();
      for (const statement of mysqlStatements(change, catalog)) {
        await session.execute(statement).catch((error: unknown) => {
          const code = error instanceof DatabaseError ? error.engineCode : undefined;
          if (!interrupted || !alreadyDone.includes(code ?? '')) throw error;
        });
      }
    } finally {
      if (locks) await session.query('unlock tables').catch(() => {});
    }
  }

  async #catalog(change: SchemaChange): Promise<MysqlCatalog> {
    const { step } = change;
    const { dryRun } = this.session;
    const alters = step.kind === 'alterColumn';
    const ofTable = `table_schema = database() and table_name = ${quoteText(step.table)}`;
    const read = async (needed: boolean, sql: string): Promise<{ name: string; part: string }[]> =>
      needed ? this.query(sql) : [];
    const indexes = await read(
      step.kind !== 'createTable',
      `select index_name as name from information_schema.statistics where ${ofTable} order by name`,
    );
    const keyParts = await read(
      step.kind !== 'createTable',
      `select constraint_name as name, column_name as part from information_schema.key_column_usage
       where referenced_table_name is not null and ${ofTable} order by ordinal_position`,
    );
    const stamped = await read(
      alters,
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
      'select constraint_name as name from information_schema.referential_constraints where constraint_schema = database()',
    );
    return {
      collation: this.isMariaDb ? collations.mariaDb : collations.mysql,
      column: alters
        ? await columnToAlter(this.session, change, step, this.pending, this.isMariaDb)
        : undefined,
      stamped: stamped.map((row) => row.name),
      foreignKeyNames: allKeys.map((row) => row.name.toLowerCase()),
      hasIndex: (name) => dryRun || indexes.some((row) => row.name === name),
      foreignKeysOn(columns) {
        const names = [...new Set(keyParts.map((row) => row.name))].filter((name) =>
          isDeepStrictEqual(partsOf(name), columns),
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
