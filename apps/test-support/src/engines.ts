import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, type TestContext } from 'vitest';
import { describeIf } from './requirements.js';
import { type EngineName, type Server, type ServerName, servers } from './servers.js';

/** A database engine under test, on one server. */
export interface Engine {
  readonly name: EngineName;
  readonly server: ServerName;
  /** Makes an empty database and gives its URL. It is dropped when the suite ends. */
  createDatabase(): Promise<string>;
  /** Asks the server, since WEPPY_TEST_MYSQL_URL may name either product. */
  isMariaDb(): Promise<boolean>;
}

type Scratch = { url: string; drop(): Promise<void> | void };

/** Every engine, in the order that suites run. */
export const engines: readonly EngineName[] = ['sqlite', 'postgres', 'mysql'];

function addressOf(server: Server): string {
  return (server.needs && process.env[server.needs.variable]) || '';
}

const isAvailable = (server: Server): boolean => server.needs === null || addressOf(server) !== '';

const howToProvide = ({ needs }: Server): string =>
  `needs ${needs?.what}: set ${needs?.variable} (see CONTRIBUTING.md)`;

async function execute(server: Server, statement: string): Promise<unknown> {
  if (server.engine === 'postgres') {
    const { default: pg } = await import('pg');
    const client = new pg.Client(addressOf(server));
    await client.connect();
    return (await client.query(statement).finally(() => client.end())).rows;
  }
  const { createConnection } = await import('mysql2/promise');
  const connection = await createConnection(addressOf(server));
  return (await connection.query(statement).finally(() => connection.end()))[0];
}

async function createScratch(server: Server): Promise<Scratch> {
  if (server.engine === 'sqlite') {
    const folder = mkdtempSync(join(tmpdir(), 'weppy-test-'));
    return {
      url: `sqlite://${join(folder, 'test.db')}`,
      drop: () => rmSync(folder, { recursive: true, force: true }),
    };
  }
  const name = `weppy_test_${randomBytes(6).toString('hex')}`;
  await execute(server, `create database ${name}`);
  const url = new URL(addressOf(server));
  url.pathname = name;
  const force = server.engine === 'postgres' ? ' with (force)' : '';
  return {
    url: url.href,
    drop: async () => void (await execute(server, `drop database ${name}${force}`)),
  };
}

function describeEach(
  title: string,
  body: (engine: Engine) => void,
  chosen: readonly Server[],
): void {
  if (chosen.length === 0) describe.skip(title, () => {});
  for (const server of chosen) {
    describeIf(isAvailable(server), `${title} on ${server.name}`, howToProvide(server), () => {
      const made: Scratch[] = [];
      afterAll(async () => {
        await Promise.all(made.map((scratch) => scratch.drop()));
      });
      body({
        name: server.engine,
        server: server.name,
        async createDatabase(): Promise<string> {
          const scratch = await createScratch(server);
          made.push(scratch);
          return scratch.url;
        },
        async isMariaDb(): Promise<boolean> {
          if (server.engine !== 'mysql') return false;
          return JSON.stringify(await execute(server, 'select version()')).includes('MariaDB');
        },
      });
    });
  }
}

/** Runs one suite on every server of each engine (or of `only` those), on databases of its own. */
export function describeEngines(
  title: string,
  body: (engine: Engine) => void,
  only: readonly EngineName[] = engines,
): void {
  const chosen = servers.filter((server) => only.includes(server.engine));
  describeEach(title, body, chosen);
}

/** Runs one suite on the servers named, for what only they can show. */
export function describeServers(
  title: string,
  names: readonly ServerName[],
  body: (engine: Engine) => void,
): void {
  const chosen = servers.filter((server) => names.includes(server.name));
  describeEach(title, body, chosen);
}

/** An empty database on each of these servers, for the current test. Skips it if one is missing. */
export async function scratchDatabases(
  test: TestContext,
  names: readonly ServerName[],
): Promise<string[]> {
  const urls: string[] = [];
  for (const server of servers.filter(({ name }) => names.includes(name))) {
    test.skip(!isAvailable(server), howToProvide(server));
    const { url, drop } = await createScratch(server);
    test.onTestFinished(drop);
    urls.push(url);
  }
  return urls;
}
