import type {
  CatalogueColumns,
  CatalogueIndex,
  CatalogueQuery,
  CatalogueReader,
  CatalogueTable,
} from './catalogue.js';
import type { ColumnDescription, Schema } from './description.js';
import type { SchemaStep } from './steps.js';

/** One exclusive connection, on which a schema is read and changed. */
export interface SchemaSession {
  /** Whether `execute` only notes its statements, for a dry run. */
  readonly dryRun: boolean;
  /** Runs a statement that a dry run does not show: a read, a lock or a setting. */
  query<Row = Record<string, unknown>>(sql: string): Promise<Row[]>;
  /** The engine's reader of its catalogue, and the way to run that reader's statements. */
  readonly catalogue?: { readonly reader: CatalogueReader; readonly query: CatalogueQuery };
  /** Runs a statement that changes the database. */
  execute(sql: string): Promise<void>;
  /** Runs work in a transaction. */
  transaction<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Repeats an attempt to take a lock until it succeeds or time runs out. */
  waitFor(attempt: () => Promise<boolean>): Promise<void>;
}

/** A step with the schemas on either side of it. */
export interface SchemaChange {
  readonly step: SchemaStep;
  readonly before: Schema;
  readonly after: Schema;
  /** Set when a process died during this step, so that part of it may be done. */
  readonly interrupted?: boolean;
  /** The indexes in the database that the one to be dropped or renamed stands for. */
  readonly liveIndexes?: readonly CatalogueIndex[];
  /** The foreign key to add in the engine's own SQL, when it is one that was dropped for a while. */
  readonly keySql?: string;
}

/** A column that a foreign key points at; one in an unmanaged table has no description. */
export interface ReferredColumn {
  readonly table: string;
  readonly column: string;
  readonly described: ColumnDescription | undefined;
}

/** Tables in an engine's own SQL. */
export interface SchemaDump {
  readonly up: string[];
  /** Left out where the steps that drop tables do it better. */
  readonly down?: string[];
  /** What belongs with them and is not in `up`, such as `the trigger touch`. */
  readonly omitted: string[];
}

/** Changes the schema of one engine, through one session. */
export interface SchemaEditor {
  /** Whether a transaction can roll schema changes back. */
  readonly atomic: boolean;
  /** How many significant digits of a decimal are stored exactly. */
  readonly exactDigits: number;
  /** The digits that a decimal with no precision gets, if it must have some. */
  readonly widestDecimal?: { readonly precision: number; readonly scale: number };
  /** Turns SQL with standard strings and double-quoted names into the engine's own. */
  translate(sql: string): string;
  /** The literal for a value, given as the text that `asText` reads. */
  literal(text: string, column: ColumnDescription): string;
  /** An expression that reads a column as text: booleans as 0 or 1, bytes as hex, instants in UTC. */
  asText(name: string, column: ColumnDescription): string;
  /** Whether a table or view of this name exists. */
  hasTable(name: string): Promise<boolean>;
  /** A column's type in the database, spelt as `typeOf` would, or nothing if there is no such column. */
  liveType?(table: string, column: string): Promise<string | undefined>;
  /** A table's columns as the catalogue has them, or nothing if there is no such table. */
  liveColumns?(table: string): Promise<CatalogueColumns | undefined>;
  /** The same, with its keys, indexes and checks. */
  liveTable?(table: string): Promise<CatalogueTable | undefined>;
  /** The foreign key on these columns as a table constraint, in the engine's own SQL. */
  liveForeignKey?(table: string, columns: readonly string[]): Promise<string | undefined>;
  /** Whether a table is of a kind that no foreign key can start from or point at. */
  takesNoForeignKeys?(table: string): Promise<boolean>;
  /** A new column as it must be to refer to a key, which may not be what its description says. */
  referringColumn?(column: ColumnDescription, key: ReferredColumn): Promise<ColumnDescription>;
  /** Gives a column the type of the key that it is about to refer to, if it is new or has to have it. */
  followKey?(table: string, column: string, key: ReferredColumn, isNew: boolean): Promise<void>;
  /** Whether each value of a column is the same after going into its `columnType`. */
  keepsValues?(table: string, column: string, to: ColumnDescription): Promise<boolean>;
  /** Where a column may hold values of any type: whether it has one of the kind described. */
  holdsKind?(table: string, name: string, column: ColumnDescription): Promise<boolean>;
  /** The statements that make these tables as they are now, in an empty database. */
  dump?(tables: readonly string[]): Promise<SchemaDump>;
  /** The type that the engine gives a described column. */
  typeOf?(column: ColumnDescription): string;
  /** The live types that hold nothing but what `asText` reads, and so may be replaced; all if unset. */
  readonly plainTypes?: RegExp;
  /** Whether a table shows that it is older than the table `other`, or was made by another tool. */
  predates?(table: string, other: string): Promise<boolean>;
  /** Runs work while no other process changes the schema, unless each `transaction` sees to that. */
  locked<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Runs work in a transaction; `changes` are the ones that it will make. */
  transaction<Result>(
    changes: readonly SchemaChange[],
    work: () => Promise<Result>,
  ): Promise<Result>;
  /** Makes one change, running `check` first at a time when nobody can write to the table. */
  apply(change: SchemaChange, check: () => Promise<void>): Promise<void>;
  /** Runs a migration's own statement. */
  execute(sql: string): Promise<void>;
  /** Frees what a dry run set up. */
  close?(): void;
}

/** How an engine creates and alters tables. */
export interface SchemaDialect {
  open(session: SchemaSession): Promise<SchemaEditor>;
}
