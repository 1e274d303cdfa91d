import type { CatalogueReader } from '../../../schema/catalogue.js';
import { mysqlColumns } from './columns.js';
import { mysqlSchemas } from './schemas.js';

/** Reads the catalogue of MySQL and MariaDB. */
export const mysqlCatalogue: CatalogueReader = { columns: mysqlColumns, schemas: mysqlSchemas };
