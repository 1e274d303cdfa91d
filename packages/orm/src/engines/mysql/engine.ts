import { MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler } from 'kysely';
import type { EngineDefinition } from '../sql/definition.js';
import { plainBindings } from '../sql/driver/bindings.js';
import { serverLocation } from '../sql/driver/server-url.js';
import { mysqlDialect } from './dialect.js';
import { mysqlDriver } from './driver/driver.js';
import { mysqlError } from './driver/errors.js';

/** MySQL and MariaDB, through mysql2. */
export const mysql: EngineDefinition = {
  name: 'mysql',
  schemes: ['mysql', 'mariadb'],
  exampleUrls: ['mysql://user:password@host/name'],
  locate: (rest) => serverLocation('mysql', rest),
  open: (url, settings) => ({
    driver: mysqlDriver(url, settings),
    grammar: {
      createAdapter: () => new MysqlAdapter(),
      createQueryCompiler: () => new MysqlQueryCompiler(),
      createIntrospector: (db) => new MysqlIntrospector(db),
    },
  }),
  dialect: mysqlDialect,
  translateError: mysqlError,
  externalDriver: { binder: async () => plainBindings },
};
