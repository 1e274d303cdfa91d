export type EngineName = 'sqlite' | 'postgres' | 'mysql';
export type ServerName = EngineName | 'pgbouncer' | 'mysql8' | 'mysql9';

/** Somewhere to run an engine's suites, and the variable that gives its address. */
export interface Server {
  readonly name: ServerName;
  readonly engine: EngineName;
  /** Null for SQLite, which needs no server. */
  readonly needs: { readonly what: string; readonly variable: string } | null;
}

const all: readonly Server[] = [
  { name: 'sqlite', engine: 'sqlite', needs: null },
  {
    name: 'postgres',
    engine: 'postgres',
    needs: { what: 'PostgreSQL', variable: 'WEPPY_TEST_POSTGRES_URL' },
  },
  {
    name: 'pgbouncer',
    engine: 'postgres',
    needs: { what: 'PgBouncer in transaction mode', variable: 'WEPPY_TEST_PGBOUNCER_URL' },
  },
  {
    name: 'mysql',
    engine: 'mysql',
    needs: { what: 'MariaDB or MySQL', variable: 'WEPPY_TEST_MYSQL_URL' },
  },
  {
    name: 'mysql8',
    engine: 'mysql',
    needs: { what: 'MySQL 8.4', variable: 'WEPPY_TEST_MYSQL8_URL' },
  },
  {
    name: 'mysql9',
    engine: 'mysql',
    needs: { what: 'MySQL 9', variable: 'WEPPY_TEST_MYSQL9_URL' },
  },
];

function choose(list: string | undefined): readonly Server[] {
  if (!list) return all;
  return list.split(',').map((name) => {
    const server = all.find((known) => known.name === name.trim());
    if (server) return server;
    const names = all.map((known) => known.name).join(', ');
    throw new Error(`WEPPY_TEST_SERVERS names '${name}'. Choose among ${names}.`);
  });
}

/** The servers of this run: all of them, unless WEPPY_TEST_SERVERS lists some. */
export const servers: readonly Server[] = choose(process.env.WEPPY_TEST_SERVERS);
