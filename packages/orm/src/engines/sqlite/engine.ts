import { resolve } from 'node:path';
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { EngineDefinition } from '../sql/definition.js';
import { sqliteDialect } from './dialect.js';
import { SqliteDriver } from './driver/driver.js';
import { sqliteError } from './driver/errors.js';
import { externalSqlite } from './driver/external.js';

function locate(path: string): string {
  if (path === ':memory:' || path === '/:memory:') return ':memory:';
  if (path === '' || path.includes('\0')) {
    throw new TypeError('The SQLite URL names no file. Write sqlite://app.db or sqlite://:memory:');
  }
  if (/\?\w+=/.test(path)) {
    throw new TypeError('An SQLite URL takes no query: give its settings as database options');
  }
  return resolve(path.replace(/^\/(?=[a-z]:[\\/])/i, ''));
}

/** SQLite, through better-sqlite3. */
export const sqlite: EngineDefinition = {
  name: 'sqlite',
  schemes: ['sqlite'],
  exampleUrls: ['sqlite://app.db', 'sqlite://:memory:'],
  locate,
  open: (path, settings) => ({
    driver: new SqliteDriver(path, settings),
    grammar: {
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  }),
  readingOptions: { driverOptions: { untouched: true } },
  dialect: sqliteDialect,
  translateError: sqliteError,
  externalDriver: externalSqlite,
};
