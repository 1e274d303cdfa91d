import type { Expression, InsertQueryBuilder, RawBuilder } from 'kysely';
import type { ConnectionSettings } from '../../connection/settings.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { Untyped } from '../../meta/fields/options.js';
import type { CatalogueColumn, CatalogueReader, CatalogueType } from '../../schema/catalogue.js';
import type { SchemaDialect } from '../../schema/schema-dialect.js';
import type { JsonCall } from '../../statement/operators.js';
import type { Clauses } from '../../statement/select.js';
import type { TermOf } from '../../statement/term.js';
import type { Codec, StoredKind, StoredType } from '../../values/codec.js';
import type { SelectBuilder } from './clauses.js';
import type { ColumnClues, ColumnForm } from './column-form.js';
import type { ResolvedDialect } from './resolve-dialect.js';
import type { SpatialSql } from './spatial.js';
import type { SqlOperator } from './standard-operators.js';

/** A piece of SQL, as Kysely represents it. */
export type Sql = Expression<unknown>;

/** How values of one kind travel to and from an engine. Null never reaches these functions. */
export interface StoredForm {
  /** Turns a field's value into a bound parameter. */
  encode?(value: unknown, type: StoredType): unknown;
  /** Turns what the driver read, or what `encode` gave, into the field's value. */
  decode?(raw: unknown, type: StoredType): unknown;
  /** Wraps a parameter inside an expression, usually in a cast. */
  bind?(parameter: Sql): Sql;
  /** Says why the engine cannot hold this value exactly, if it cannot. */
  refuse?(value: unknown): string | undefined;
}

/** What one engine does differently from standard SQL. Every member is optional. */
export interface DatabaseDialect {
  /** SQL for the operators whose standard spelling the engine does not take. */
  operators?: Partial<Record<SqlOperator, (...operands: Sql[]) => Sql>>;
  /** Stored forms that differ from the standard ones, member by member. */
  stored?: Partial<Record<StoredKind, StoredForm>>;
  /** Binds a whole list as one parameter. Without it, each value is a parameter of its own. */
  list?: {
    encode(values: readonly unknown[]): unknown;
    includes(subject: Sql, parameter: Sql, kind: StoredKind): Sql;
  };
  /** Whether `insert ... returning` works (the default); if not, the driver gives the first key. */
  returning?: boolean;
  /** Without `returning`: selects the distance between two generated keys, if it may not be 1. */
  keyStep?: RawBuilder<unknown>;
  /** Moves a table's key generator past a key that was given by hand, if it stays behind. */
  advanceKey?(table: string, column: string, key: bigint, schema?: string): RawBuilder<unknown>;
  /** The clause that locks the rows selected from a table, or null where writers run alone. */
  lock?(table: Sql): Sql | null;
  /** Whether NULL sorts first without `nulls first` being asked for. */
  nullsSortFirst?: boolean;
  /** Column types and DDL, for `createTables` and migrations. */
  schema?: SchemaDialect;
}

/** What the engine's regular expressions need in order to ignore case as every other does. */
export interface RegexpSyntax {
  /** Writes characters that the user did not give. */
  escape(text: string): string;
  /** A group that is never tried again; `number` counts such groups from 1. */
  atomic(source: string, number: number): string;
  /** Spells out what the engine lacks in a user's expression. */
  translate?(source: string): string;
  /** Whether a text is so long that the engine would give up on it. */
  isTooLong?(text: Sql): Sql;
}

type InsertBuilder = InsertQueryBuilder<Untyped, Untyped, Untyped>;

/** All that a SQL engine has a say in. `standardDialect` has what holds unless it says otherwise. */
export interface SqlDialect extends Omit<DatabaseDialect, 'lock'> {
  /** The clause that locks the rows selected from a table, or null where writers run alone. */
  lock(table: Sql, purpose: 'update' | 'delete'): Sql | null;
  /** Adds a limit, an offset or both to a select. */
  page(select: SelectBuilder, limit: number | undefined, offset?: Sql): SelectBuilder;
  /** Makes an insert give its generated keys as rows. */
  returnKey(insert: InsertBuilder, column: string): InsertBuilder;
  /** How many rows one insert may have. */
  maxInsertRows: number;
  /** How many values one statement may bind. */
  maxParameters: number;
  /** The longest name of a table, column or index. Descriptions keep to 63 bytes on any engine. */
  maxNameBytes: number;
  savepoint: ConnectionSettings['savepoint'];
  /** The condition that every row meets, or none. */
  constant(truth: boolean): Sql;
  /** A bool column or value as a condition. */
  isTrue(value: Sql): Sql;
  /** Whether the subject is one of the values. */
  inValues(subject: Sql, values: Sql[], kind: StoredKind): Sql;
  /** Like `list`, but only for statements that have more values than the engine takes. */
  longList?: {
    encode(values: readonly unknown[]): unknown;
    includes(
      subject: Sql,
      parameter: Sql,
      kind: StoredKind,
      list: { values: readonly unknown[]; field: ModelField | undefined },
    ): Sql;
  };
  /** A select as the right side of `in`; a correlated one uses columns from outside it. */
  subquery(select: Sql, clauses: Clauses, isCorrelated: boolean): Sql;
  /** A value as rows are grouped by it, or told apart by it. */
  groupKey(value: Sql, kind: StoredKind): Sql;
  /** The value of an expression that all rows of a group share. */
  groupValue(value: Sql): Sql;
  /** JSON as something that sorts, and compares by order, in one way. */
  jsonOrder(json: Sql): Sql;
  /** An update or a delete that the plain statement would get wrong, or undefined for that one. */
  change?(
    change: TermOf<'update' | 'delete'>,
    values: Sql[],
    where?: Sql,
  ): RawBuilder<unknown> | undefined;
  /** Without it, case is ignored through the operator `lower`. */
  regexpSyntax?: RegexpSyntax;
  spatial?: SpatialSql;
  json?(subject: Sql, call: JsonCall): Sql;
  /** Turns a column that holds other spellings of a kind into its stored form. */
  convertSpelling: Partial<Record<StoredKind, (column: Sql, field: string) => Sql>>;
  /** Reads what the database's tables really are. */
  catalogue?: CatalogueReader;
  /** Where a field's column differs from the one that `stored` is meant for. */
  columnForm?(codec: Codec, clues: ColumnClues, dialect: ResolvedDialect): ColumnForm;
  /** SQL that is null, or fails, unless a stored value is of a type. Absent if columns hold anything. */
  tryValue?(value: unknown, type: CatalogueType): RawBuilder<unknown> | undefined;
  /** The name of the engine's own type for UUIDs. */
  uuidType?: string;
  /** The text of an insert that leaves these columns to their defaults, where that needs more. */
  allowDefaults?(insert: string, columns: readonly CatalogueColumn[]): string;
  /** Whether a trigger can give a new row its key. */
  triggersFillKeys?: boolean;
  /** Whether a column is null, where `is null` takes other values too. */
  isStoredNull?(column: Sql): Sql;
  /** Selects a number for each foreign key of a table, its columns, their parent table and columns. */
  foreignKeys?(table: string, schema?: string): RawBuilder<unknown>;
}
