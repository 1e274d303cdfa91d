import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from 'kysely';
import type { EngineDefinition } from '../sql/definition.js';
import { serverLocation } from '../sql/driver/server-url.js';
import { postgresDialect } from './dialect.js';
import { SchemaQueryCompiler } from './driver/compiler.js';
import { PostgresConfig } from './driver/config.js';
import { postgresDriver } from './driver/driver.js';
import { postgresError } from './driver/errors.js';

/** PostgreSQL, through pg. */
export const postgres: EngineDefinition = {
  name: 'postgres',
  schemes: ['postgres', 'postgresql'],
  exampleUrls: ['postgres://user:password@host/name'],
  locate: (rest) => serverLocation('postgres', rest),
  open(url, settings) {
    const config = new PostgresConfig(url, settings);
    const { schema = 'public' } = config;
    return {
      driver: postgresDriver(config, settings),
      grammar: {
        createAdapter: () => new PostgresAdapter(),
        createQueryCompiler: () =>
          schema === 'public' ? new PostgresQueryCompiler() : new SchemaQueryCompiler(schema),
        createIntrospector: (db) => new PostgresIntrospector(db),
      },
    };
  },
  dialect: postgresDialect,
  translateError: postgresError,
};
