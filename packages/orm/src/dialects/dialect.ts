import type { Expression, RawBuilder } from 'kysely';
import type { StoredKind, StoredType } from '../fields/codec.js';
import type { SchemaDialect } from '../schema/schema-dialect.js';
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
  advanceKey?(table: string, column: string, key: bigint): RawBuilder<unknown>;
  /** The clause that locks the rows selected from a table, or null where writers run alone. */
  lock?(table: Sql): Sql | null;
  /** Whether NULL sorts first without `nulls first` being asked for. */
  nullsSortFirst?: boolean;
  /** Column types and DDL, for `createTables` and migrations. */
  schema?: SchemaDialect;
}

/** What the built-in engines also know about tables that were made elsewhere. */
export interface BuiltInDialect extends DatabaseDialect {
  /** Turns a column that holds other spellings of a kind into its stored form. */
  respell: Partial<Record<StoredKind, (column: Sql, field: string) => Sql>>;
  /** Selects a number for each foreign key of a table, its columns, their parent table and columns. */
  foreignKeys?(table: string): RawBuilder<unknown>;
}
