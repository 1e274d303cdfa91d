export type { ConnectionOptions, QueryEvent } from './connection/options.js';
export { Database, type DatabaseOptions } from './database.js';
export type { DatabaseDialect, StoredForm } from './dialects/dialect.js';
export {
  ConstraintError,
  DatabaseBusyError,
  DatabaseConnectionError,
  DatabaseError,
  DatabaseFullError,
  ForeignKeyViolationError,
  NotNullViolationError,
  TransactionError,
  UniqueViolationError,
  UnsupportedOperatorError,
} from './errors.js';
export type { FieldDeclaration, FieldType } from './fields/declaration.js';
export { Field } from './fields/field.js';
export type { FieldMeta } from './fields/field-meta.js';
export type { FieldOptions } from './fields/options.js';
export { existingHash, type PasswordHash } from './fields/password-hash.js';
export { geo } from './geo/helpers.js';
export type { GeoJsonGeometry, GeometryType, GeoPosition } from './geo/shape.js';
export { type GeoInput, GeoValue } from './geo/value.js';
export type { MigrationBuilder } from './migrations/builder.js';
export { MigrationDataLossError, MigrationError, type MigrationLoss } from './migrations/errors.js';
export type { GenerateMigrationOptions } from './migrations/generate.js';
export { Migrations } from './migrations/migrations.js';
export type {
  GeneratedMigration,
  MigrateDownOptions,
  MigrateUpOptions,
  MigrationHistoryEntry,
  MigrationRun,
  MigrationStatus,
  MigrationsOptions,
} from './migrations/options.js';
export type { MigrationProgress } from './migrations/runner.js';
export type { CommitContext, ModelCallbacks } from './model/callbacks.js';
export type { InheritedStatics, MergedModel } from './model/inheritance-types.js';
export type { IndexMeta, IndexOptions, ModelMeta, RelationMeta } from './model/meta.js';
export { Model } from './model/model.js';
export type { CreateResult, ModelWriteOptions, ModelWriteResult } from './model/statics-types.js';
export type {
  AnyModel,
  DynamicModel,
  DynamicRecord,
  DynamicSet,
  FieldName,
  Keyed,
  KeyOf,
  ModelChanges,
  ModelClass,
  ModelErrors,
  ModelInput,
  ModelValues,
  RecordChanges,
  RecordDict,
  RecordOf,
  RelationName,
  Shaped,
} from './model/types.js';
export type {
  Condition,
  Expression,
  ExpressionOf,
  Ordering,
  Subquery,
} from './query/expression.js';
export { FilterError, type FilterGuard } from './query/filter-guard.js';
export type { Filter } from './query/filter-types.js';
export type { Rows } from './query/rows.js';
export type { Columns, PickedRow, ProjectedRow, SelectOptions } from './query/select-types.js';
export type { AnyRowSet, RowSet } from './query/set-types.js';
export { ModelRecord } from './records/record.js';
export {
  type BelongsTo,
  belongsTo,
  type HasMany,
  type HasOne,
  hasMany,
  hasOne,
  type ReferenceList,
} from './relations/declaration.js';
export type { Included } from './relations/include-types.js';
export type { Reference } from './relations/reference.js';
export type { HasManySet, HasOneSet } from './relations/related-types.js';
export type { SchemaDialect } from './schema/schema-dialect.js';
export { diskUploads } from './uploads/disk.js';
export type { UploadStorage } from './uploads/storage.js';
export { RecordValidationError } from './writes/refusal.js';
