import Sqlite from 'better-sqlite3';

/** Opens a peer's database with the settings that weppy has by default. */
export function openSqlite(path: string): Sqlite.Database {
  const sqlite = new Sqlite(path);
  sqlite.pragma('journal_mode = wal');
  sqlite.pragma('synchronous = full');
  sqlite.pragma('foreign_keys = on');
  return sqlite;
}
