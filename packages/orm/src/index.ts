export { Database, type DatabaseOptions } from './api/database.js';
export type { InheritedStatics, MergedModel } from './api/inheritance-types.js';
export { Model } from './api/model.js';
export { NoKey } from './api/no-key.js';
export type { Policy, PolicySet, PolicyTypes } from './api/policy-types.js';
export { ModelRecord } from './api/record.js';
export type { HasManySet, HasOneSet } from './api/related-types.js';
export type { AnyRowSet, RowSet } from './api/set-types.js';
export type {
  CreateResult,
  ModelWriteOptions,
  ModelWriteResult,
} from './api/statics-types.js';
export type { QueryEvent } from './connection/settings.js';
export type { DatabaseDialect, StoredForm } from './engines/sql/dialect.js';
export type { ConnectionOptions } from './engines/sql/driver/options.js';
export {
  ConstraintError,
  DatabaseBusyError,
  DatabaseConnectionError,
  DatabaseError,
  DatabaseFullError,
  ForbiddenError,
  ForeignKeyViolationError,
  NotNullViolationError,
  ReadOnlyModelError,
  TransactionError,
  UniqueViolationError,
  UnsupportedOperatorError,
} from './errors.js';
export {
  type Inspection,
  type InspectOptions,
  inspectDatabase,
} from './inspect/inspect-database.js';
export type { FieldDeclaration, FieldType } from './meta/fields/declaration.js';
export { Field } from './meta/fields/field.js';
export type { FieldMeta } from './meta/fields/field-meta.js';
export type { FieldOptions } from './meta/fields/options.js';
export type { CommitContext, ModelCallbacks } from './meta/models/callbacks.js';
export type { IndexMeta, IndexOptions, ModelMeta, RelationMeta } from './meta/models/meta.js';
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
  NoKeyShape,
  RecordChanges,
  RecordDict,
  RecordOf,
  RelationName,
  Shaped,
} from './meta/models/types.js';
export type { Reference, ReferenceBy } from './meta/records/reference.js';
export {
  type BelongsTo,
  belongsTo,
  type HasMany,
  type HasOne,
  hasMany,
  hasOne,
  type ReferenceList,
} from './meta/relations/declaration.js';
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
export type {
  Condition,
  Expression,
  ExpressionOf,
  Ordering,
  Subquery,
} from './read/expression.js';
export type { FilterGuard } from './read/filter-guard.js';
export type { Filter } from './read/filter-types.js';
export type { Included } from './read/include-types.js';
export type { Rows } from './read/rows.js';
export type { Columns, PickedRow, ProjectedRow, SelectOptions } from './read/select-types.js';
export type { SchemaDialect } from './schema/schema-dialect.js';
export { FilterError } from './statement/filter-error.js';
export { diskUploads } from './uploads/disk.js';
export type { UploadStorage } from './uploads/storage.js';
export { geo } from './values/geo/helpers.js';
export type { GeoJsonGeometry, GeometryType, GeoPosition } from './values/geo/shape.js';
export { type GeoInput, GeoValue } from './values/geo/value.js';
export { existingHash, type PasswordHash } from './values/password-hash.js';
export { RecordValidationError } from './write/refusal.js';
