import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { describeIf } from './requirements.js';

export type EngineName = 'sqlite' | 'postgres' | 'mysql';

/** A database engine under test. */
export interface Engine {
  readonly name: EngineName;
  /** Makes an empty database and gives its URL. It is dropped when the suite ends. */
  createDatabase(): Promise<string>;
}

type Scratch = { url: string; drop(): Promise<void> | void };

/** Every engine, in the order that suites run. */
export const engines: readonly EngineName[] = ['sqlite', 'postgres', 'mysql'];

const servers = {
  postgres: {
    variable: 'WEPPY_TEST_POSTGRES_URL',
    example: 'postgres://postgres@127.0.0.1:5432/postgres',
    dropOptions: ' with (force)',
    async execute(url: string, statement: string): Promise<void> {
      const { default: pg } = await import('pg');
      const client = new pg.Client(url);
      await client.connect();
      await client.query(statement).finally(() => client.end());
    },
  },
  mysql: {
    variable: 'WEPPY_TEST_MYSQL_URL',
    example: 'mysql://root@127.0.0.1:3306/test',
    dropOptions: '',
    async execute(url: string, statement: string): Promise<void> {
      const { createConnection } = await import('mysql2/promise');
      const connection = await createConnection(url);
      await connection.query(statement).finally(() => connection.end());
    },
  },
};

async function createScratch(engine: EngineName): Promise<Scratch> {
  if (engine === 'sqlite') {
    const folder = mkdtempSync(join(tmpdir(), 'weppy-test-'));
    return {
      url: `sqlite://${join(folder, 'test.db')}`,
      drop: () => rmSync(folder, { recursive: true, force: true }),
    };
  }
  const { variable, execute, dropOptions } = servers[engine];
  const admin = process.env[variable] ?? '';
  const name = `weppy_test_${randomBytes(6).toString('hex')}`;
  await execute(admin, `create database ${name}`);
  const url = new URL(admin);
  url.pathname = name;
  return { url: url.href, drop: () => execute(admin, `drop database ${name}${dropOptions}`) };
}

/** Runs one suite on each engine (or on `only` those), against databases of its own. */
export function describeEngines(
  title: string,
  body: (engine: Engine) => void,
  only: readonly EngineName[] = engines,
): void {
  for (const name of only) {
    const server = name === 'sqlite' ? null : servers[name];
    const available = server === null || Boolean(process.env[server.variable]);
    const fix = `needs a ${name} server: set ${server?.variable}, such as ${server?.example}`;
    describeIf(available, `${title} on ${name}`, fix, () => {
      const made: Scratch[] = [];
      afterAll(async () => {
        await Promise.all(made.map((scratch) => scratch.drop()));
      });
      body({
        name,
        async createDatabase(): Promise<string> {
          const scratch = await createScratch(name);
          made.push(scratch);
          return scratch.url;
        },
      });
    });
  }
}
