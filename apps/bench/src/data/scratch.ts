import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import pg from 'pg';
import type { Run } from '../harness/run.js';
import { POSTS, seedSql } from './posts.js';
import { openSqlite } from './sqlite.js';

const VARIABLE = 'WEPPY_TEST_POSTGRES_URL';

async function execute(url: string, ...statements: string[]): Promise<void> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  await client.connect();
  try {
    for (const statement of statements) await client.query(statement);
  } finally {
    await client.end();
  }
}

/** Why PostgreSQL cannot be used, if it cannot. */
export async function postgresProblem(): Promise<string | undefined> {
  const url = process.env[VARIABLE];
  if (!url) return `set ${VARIABLE}, such as postgres://postgres@127.0.0.1:5432/postgres`;
  return execute(url).then(
    () => undefined,
    (error) => `the server in ${VARIABLE} cannot be used (${error.message || error.code})`,
  );
}

/** Makes a PostgreSQL database of posts that is dropped after the run, and gives its URL. */
export async function scratchPostgres(run: Run): Promise<string> {
  const admin = process.env[VARIABLE] as string;
  const name = `weppy_bench_${randomBytes(6).toString('hex')}`;
  await execute(admin, `create database ${name}`);
  run.defer(() => execute(admin, `drop database ${name} with (force)`));
  const url = new URL(admin);
  url.pathname = name;
  await execute(url.href, seedSql('serial primary key', POSTS), 'vacuum analyze');
  return url.href;
}

/** Makes an SQLite file of posts that is removed after the run, and gives its path. */
export function scratchSqlite(run: Run, posts: number = POSTS, moreSql = ''): string {
  const path = join(run.folder(), 'posts.db');
  openSqlite(path)
    .exec(seedSql('integer primary key autoincrement', posts) + moreSql)
    .close();
  return path;
}
