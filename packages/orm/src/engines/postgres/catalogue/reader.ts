import type { CatalogueReader } from '../../../schema/catalogue.js';
import { postgresColumns } from './columns.js';
import { postgresSchemas } from './schemas.js';

/** Reads the catalogue of PostgreSQL. */
export const postgresCatalogue: CatalogueReader = {
  columns: postgresColumns,
  schemas: postgresSchemas,
};
