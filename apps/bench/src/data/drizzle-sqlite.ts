import { drizzle } from 'drizzle-orm/better-sqlite3';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { openSqlite } from './sqlite.js';

/** The posts table as Drizzle declares it for SQLite. */
export const posts = sqliteTable('posts', {
  id: integer().primaryKey({ autoIncrement: true }),
  title: text().notNull(),
  body: text().notNull(),
  views: integer().notNull().default(0),
  published: integer({ mode: 'boolean' }).notNull().default(false),
  author: integer().notNull(),
});

/** Opens an SQLite file through Drizzle. */
export function openDrizzle(path: string): ReturnType<typeof drizzle> {
  return drizzle({ client: openSqlite(path) });
}
