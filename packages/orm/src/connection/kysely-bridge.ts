import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  Kysely,
  type QueryResult,
} from 'kysely';
import { TransactionError } from '../errors.js';
import type { Result, Runner } from './driver.js';

/** The half of a Kysely dialect that writes SQL. */
export type Grammar = Omit<Dialect, 'createDriver'>;

// biome-ignore lint/suspicious/noExplicitAny: the tables are known only at run time
export type AnyKysely = Kysely<any>;

const startsAsRead = /^[\s(]*(?:select|with|values|show)\b/i;
const writesOrLocks = /(?<!["`\w])(?:insert|update|delete|merge|into|share)(?!["`\w])/i;

/** When in doubt it is a write, which is always safe, only slower. */
function isRead({ sql }: CompiledQuery): boolean {
  return startsAsRead.test(sql) && !writesOrLocks.test(sql);
}

function toObjects<R>(result: Result): R[] {
  if (result.rows.length === 0) return [];
  const names = result.columnNames();
  return result.rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])) as R);
}

function bridge(currentRunner: () => Runner): DatabaseConnection {
  async function executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const { sql, parameters } = query;
    if (isRead(query)) return { rows: toObjects(await currentRunner().read(sql, parameters)) };
    const result = await currentRunner().write(sql, parameters);
    return {
      rows: toObjects(result),
      numAffectedRows: BigInt(result.count),
      insertId: result.insertId === undefined ? undefined : BigInt(result.insertId),
    };
  }
  return {
    executeQuery,
    async *streamQuery<R>(query: CompiledQuery, size = 1000): AsyncGenerator<QueryResult<R>> {
      if (!isRead(query)) return yield await executeQuery<R>(query);
      for await (const batch of currentRunner().stream(query.sql, query.parameters, size)) {
        yield { rows: toObjects(batch) };
      }
    },
  };
}

async function nothing(): Promise<void> {}

async function refuseTransaction(): Promise<never> {
  throw new TransactionError(
    'Use db.transaction() in place of db.kysely.transaction(): db.kysely and the models both join it',
  );
}

/** A Kysely instance whose statements go wherever the calling code's other statements go. */
export function joinedKysely(grammar: Grammar, currentRunner: () => Runner): AnyKysely {
  const connection = bridge(currentRunner);
  const driver: Driver = {
    init: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    beginTransaction: refuseTransaction,
    commitTransaction: refuseTransaction,
    rollbackTransaction: nothing,
    destroy: nothing,
  };
  return new Kysely({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => grammar.createAdapter(),
      createQueryCompiler: () => grammar.createQueryCompiler(),
      createIntrospector: (db) => grammar.createIntrospector(db),
    },
  });
}
