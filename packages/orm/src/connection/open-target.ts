import {
  type Dialect,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { mysqlDriver } from '../engines/mysql/driver.js';
import { postgresDriver } from '../engines/postgres/driver.js';
import { SchemaQueryCompiler } from '../engines/postgres/driver-compiler.js';
import { PostgresConfig } from '../engines/postgres/driver-config.js';
import { SqliteDriver } from '../engines/sqlite/driver.js';
import type { Driver } from './driver.js';
import { ForeignDriver } from './foreign-driver.js';
import type { Grammar } from './kysely-bridge.js';
import type { Settings } from './options.js';
import { parseDatabaseUrl } from './url.js';

/** Everything that depends on which database a URL or a Kysely dialect names. */
export interface Target {
  readonly engine: string;
  readonly driver: Driver;
  readonly grammar: Grammar;
  readonly maxParameters: number;
}

type Opened = Omit<Target, 'engine'>;

const engines = {
  sqlite: (path: string, settings: Settings): Opened => ({
    driver: new SqliteDriver(path, settings),
    maxParameters: 32_766,
    grammar: {
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  }),
  postgres(url: string, settings: Settings): Opened {
    const config = new PostgresConfig(url, settings);
    const { schema = 'public' } = config;
    return {
      driver: postgresDriver(config, settings),
      maxParameters: 65_535,
      grammar: {
        createAdapter: () => new PostgresAdapter(),
        createQueryCompiler: () =>
          schema === 'public' ? new PostgresQueryCompiler() : new SchemaQueryCompiler(schema),
        createIntrospector: (db) => new PostgresIntrospector(db),
      },
    };
  },
  mysql: (url: string, settings: Settings): Opened => ({
    driver: mysqlDriver(url, settings),
    maxParameters: 65_535,
    grammar: {
      createAdapter: () => new MysqlAdapter(),
      createQueryCompiler: () => new MysqlQueryCompiler(),
      createIntrospector: (db) => new MysqlIntrospector(db),
    },
  }),
};

/** Picks the driver for a URL or a Kysely dialect. Nothing connects before the first statement. */
export function openTarget(target: string | Dialect, settings: Settings): Target {
  if (typeof target === 'string') {
    const { engine, location } = parseDatabaseUrl(target);
    if (settings.engine !== undefined && settings.engine !== engine) {
      throw new TypeError(`The URL is for ${engine}, so leave out the option "engine"`);
    }
    return { engine, ...engines[engine](location, settings) };
  }
  if (typeof target?.createDriver !== 'function') {
    throw new TypeError(
      `A database needs a URL, such as 'sqlite://app.db', or a Kysely dialect, but got ${target === null ? 'null' : typeof target}`,
    );
  }
  const driver = new ForeignDriver(target, settings);
  return { engine: settings.engine ?? 'other', driver, grammar: target, maxParameters: 2000 };
}
