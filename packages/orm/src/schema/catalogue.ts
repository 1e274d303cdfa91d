import type { Awaitable, Bindings, RawRow } from '../connection/driver.js';
import type { ColumnType } from './description.js';

/** What a column's type is, with any domain resolved to its base. */
export interface CatalogueType {
  /** As the engine spells it in a column's definition: `int unsigned`, `mpaa_rating`, `text[]`. */
  readonly sql: string;
  /** The base type's bare name in lower case: `int4`, `inet`, `mediumint`, `set`, `nvarchar`. */
  readonly base: string;
  /** The nearest kind of column. A type that weppy has no kind for is `text`, and `foreign`. */
  readonly kind: ColumnType | 'uuid' | 'enum';
  /** Whether the engine parses the type from text by rules of its own, as inet and interval. */
  readonly foreign?: boolean;
  /** The most characters, or bytes of a blob, where the type has a limit. */
  readonly length?: number;
  /** Whether values are padded to `length`, as in `char(20)` and `binary(16)`. */
  readonly padded?: boolean;
  /** A decimal's digits; unbounded without it. */
  readonly precision?: number;
  /** The digits after the point of a decimal, or of the seconds of a time or a datetime. */
  readonly scale?: number;
  /** The least and the greatest value of a type of whole numbers. */
  readonly range?: readonly [min: bigint, max: bigint];
  readonly unsigned?: boolean;
  /** The character set of MySQL's text, where it is not utf8mb4. */
  readonly charset?: string;
  /** Whether a float has 4 bytes. */
  readonly single?: boolean;
  /** Whether a time or a datetime has a time zone. */
  readonly zoned?: boolean;
  /** The labels of an enum, or of MySQL's `set`, in order. */
  readonly labels?: readonly string[];
  /** The type of the items of a native array, whose kind is `list`. */
  readonly item?: CatalogueType;
  /** The name of a PostgreSQL enum type. */
  readonly enumType?: CatalogueName;
  /** The outermost PostgreSQL domain that the type is. */
  readonly domain?: CatalogueName;
  /** A spatial column's kind of shape, in upper case, where it has one. */
  readonly shape?: string;
  readonly srid?: number;
  readonly dimension?: 2 | 3;
}

/** The name of a table or a type. */
export interface CatalogueName {
  /** PostgreSQL's schema, MySQL's database or SQLite's `main`. */
  readonly schema: string;
  readonly name: string;
}

/** A column as it is in the database. */
export interface CatalogueColumn {
  readonly name: string;
  readonly type: CatalogueType;
  readonly nullable: boolean;
  /** The default as an expression in the engine's SQL. None for null, or with `autoIncrement`. */
  readonly default: string | undefined;
  /** The default's value as text, without quotes or casts, when it is a constant. */
  readonly constant: string | undefined;
  /** Whether a counter fills it: a serial, an identity, `auto_increment` or SQLite's row id. */
  readonly autoIncrement: boolean;
  /** Whether it cannot be written: it is computed, or is an identity that is `generated always`. */
  readonly generated: boolean;
  /** The expression of a computed column. */
  readonly expression: string | undefined;
  /** MySQL's `on update` expression. */
  readonly onUpdate: string | undefined;
  /** The collation, where it is not the default of its table or type. */
  readonly collation: string | undefined;
  readonly comment: string | undefined;
}

/** What one quick query tells about a table or a view. */
export interface CatalogueColumns extends CatalogueName {
  readonly isView: boolean;
  /** Whether it has triggers of its own. MySQL shows them only to a role that may make them. */
  readonly hasTriggers: boolean;
  readonly columns: readonly CatalogueColumn[];
}

/** What a foreign key does when its parent row changes. */
export type CatalogueAction = 'cascade' | 'set null' | 'set default' | 'restrict' | 'no action';

/** A foreign key from `columns` to the `references` columns of `table`. */
export interface CatalogueForeignKey {
  /** SQLite's may have none. */
  readonly name: string | undefined;
  readonly columns: readonly string[];
  readonly table: CatalogueName;
  readonly references: readonly string[];
  readonly onDelete: CatalogueAction;
  readonly onUpdate: CatalogueAction;
}

/** One part of an index: a column, or an expression in the engine's SQL. */
export interface CatalogueIndexPart {
  readonly column?: string;
  readonly expression?: string;
  readonly descending?: boolean;
  /** How many of the column's first characters MySQL indexes, if not all. */
  readonly prefix?: number;
}

/** An index other than the primary key's. */
export interface CatalogueIndex {
  readonly name: string;
  readonly parts: readonly CatalogueIndexPart[];
  readonly unique: boolean;
  /** Whether a constraint owns it, so that `drop index` cannot remove it. */
  readonly isConstraint: boolean;
  /** The condition of a partial index, in the engine's SQL. */
  readonly where: string | undefined;
  /** In lower case, for any but a B-tree: `gin`, `gist`, `fulltext`, `spatial`. */
  readonly method: string | undefined;
}

/** A check of a table, or of the domain of one of its columns. */
export interface CatalogueCheck {
  readonly name: string | undefined;
  /** The condition in the engine's SQL. A domain's calls its column `VALUE`. */
  readonly sql: string;
  /** The column whose domain has the check. */
  readonly domainOf?: string;
}

/** All that the catalogue tells about a table or a view. */
export interface CatalogueTable extends CatalogueColumns {
  /** Whether its name alone reaches it, with no schema before it. */
  readonly inDefaultSchema: boolean;
  readonly primaryKey: readonly string[];
  /** For a partitioned table, also those that its partitions declare. */
  readonly foreignKeys: readonly CatalogueForeignKey[];
  readonly indexes: readonly CatalogueIndex[];
  readonly checks: readonly CatalogueCheck[];
  /** The table of which this is a partition, or the virtual table whose data it holds. */
  readonly partOf: CatalogueName | undefined;
  /** The PostgreSQL extension, or the module of a SQLite virtual table, that made it. */
  readonly extension: string | undefined;
  /** Why this connection cannot read all of its columns, if it cannot. */
  readonly unreadable: string | undefined;
  /** Whether row-level security may hide rows from this role. */
  readonly hidesRows: boolean;
  readonly comment: string | undefined;
}

/** The tables and views of some schemas. */
export interface Catalogue {
  /** Where a table with no schema before its name is made. */
  readonly defaultSchema: string;
  /** Whether a column may hold values of any type and size, whatever it declares. */
  readonly hasLooseTypes: boolean;
  /** Every schema that is not the engine's own, whether or not it was read. */
  readonly schemas: readonly string[];
  /** In order of schema and name. */
  readonly tables: readonly CatalogueTable[];
}

/** Runs a statement that only reads, and gives its rows as arrays. */
export type CatalogueQuery = (sql: string, parameters: Bindings) => Awaitable<RawRow[]>;

/** Reads one engine's catalogue. */
export interface CatalogueReader {
  /** A table's columns, or nothing if there is no such table. Without a schema, as a query finds it. */
  columns(
    query: CatalogueQuery,
    table: string,
    schema?: string,
  ): Awaitable<CatalogueColumns | undefined>;
  /** Whole schemas, or only some `tables` of theirs. `undefined` stands for the default schema. */
  schemas(
    query: CatalogueQuery,
    schemas: readonly (string | undefined)[],
    tables?: readonly string[],
  ): Promise<Catalogue>;
}
