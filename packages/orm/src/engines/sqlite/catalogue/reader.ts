import type { CatalogueReader } from '../../../schema/catalogue.js';
import { sqliteColumns } from './columns.js';
import { sqliteSchemas } from './schemas.js';

/** Reads the catalogue of SQLite. */
export const sqliteCatalogue: CatalogueReader = { columns: sqliteColumns, schemas: sqliteSchemas };
