import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, it, vi } from 'vitest';
import { DatabaseBusyError, TransactionError, UniqueViolationError } from '../errors.js';
import { connect, failureOf, signal, useDatabase } from './fixtures/harness.js';

const boom = new Error('boom');
const ignore = () => {};

describeEngines('transactions', (engine) => {
  const t = useDatabase(engine);
  const undone = (work, options?) =>
    expect(
      t.db.transaction(async () => {
        await work();
        throw boom;
      }, options),
    ).rejects.toBe(boom);

  it('stores neither of two writes with a timer between them and a throw after', async () => {
    await undone(async () => {
      await t.add(1);
      await sleep(150);
      await t.add(2);
      expect(await t.ids()).toEqual([1, 2]);
    });
    expect(await t.ids()).toEqual([]);
  });

  it('is joined by Kysely, which refuses transactions of its own', async () => {
    await undone(async () => {
      await t.db.kysely.insertInto('items').values({ id: 1, n: 5 }).execute();
      expect(await t.db.kysely.selectFrom('items').selectAll().execute()).toEqual([
        { id: 1, n: 5 },
      ]);
    });
    expect(await t.ids()).toEqual([]);
    await expect(t.db.kysely.transaction().execute(async () => {})).rejects.toThrow(
      'Use db.transaction()',
    );
  });

  it('lets readers go on without seeing an open transaction', async () => {
    const [written, seen] = [signal(), signal()];
    const open = t.db.transaction(async () => {
      await t.add(1);
      written.fire();
      await seen.fired;
      return 'result';
    });
    await written.fired;
    expect(await t.ids()).toEqual([]);
    seen.fire();
    expect(await open).toBe('result');
    expect(await t.ids()).toEqual([1]);
  });

  it('keeps exactly the work of the levels that did not throw, however they interleave', async () => {
    const { level } = fc.letrec((tie) => ({
      level: fc.record({
        lazy: fc.boolean(),
        fails: fc.boolean(),
        together: fc.boolean(),
        steps: fc.array(
          fc.oneof({ maxDepth: 3 }, fc.constantFrom('write', 'clash'), tie('level')),
          {
            maxLength: 4,
          },
        ),
      }),
    }));
    await t.add(0);
    const property = fc.asyncProperty(level, async (tree) => {
      await t.write(sql`delete from items where id > 0`);
      const [committed, rolledBack] = [[], []];
      let count = 0;
      const run = async (step) => {
        if (step === 'clash') {
          expect(await failureOf(t.add(0, true))).toBeInstanceOf(UniqueViolationError);
          return [];
        }
        if (step === 'write') {
          const id = ++count;
          await t.add(id, id % 2 === 0);
          t.db.afterCommit(() => committed.push(id));
          t.db.afterRollback(() => rolledBack.push(id));
          return [id];
        }
        const work = async () => {
          const kept = step.together ? await Promise.all(step.steps.map(run)) : [];
          if (!step.together) for (const inner of step.steps) kept.push(await run(inner));
          if (step.fails) throw boom;
          return kept.flat();
        };
        return t.db
          .transaction(work, { lazy: step.lazy })
          .catch((error) => (error === boom ? [] : Promise.reject(error)));
      };
      const sorted = (ids) => ids.toSorted((a, b) => a - b);
      const kept = sorted(await run(tree));
      expect(await t.ids()).toEqual([0, ...kept]);
      expect(sorted(committed)).toEqual(kept);
      expect(sorted([...committed, ...rolledBack])).toEqual(
        Array.from({ length: count }, (_, i) => i + 1),
      );
    });
    await fc.assert(property, { seed: 7, numRuns: 80 });
  });

  it('lets concurrent nested transactions take turns', async () => {
    await t.add(1);
    const increment = async () => {
      const [[n]] = await t.read(sql`select n from items`);
      await t.write(sql`update items set n = ${n + 1}`);
    };
    await t.db.transaction(() =>
      Promise.all(Array.from({ length: 20 }, () => t.db.transaction(increment))),
    );
    expect(await t.read(sql`select n from items`)).toEqual([[20]]);
  });

  it('never rolls back in silence after a caught failure', async () => {
    const outcome = t.db.transaction(async () => {
      await t.add(1);
      await t.add(1).catch(ignore);
    });
    if (engine.name === 'postgres') {
      const error = await failureOf(outcome);
      expect(error).toBeInstanceOf(TransactionError);
      expect(error.cause).toBeInstanceOf(UniqueViolationError);
      expect(await t.ids()).toEqual([]);
    } else {
      await outcome;
      expect(await t.ids()).toEqual([1]);
    }
  });

  it('carries on after a failure inside a nested transaction', async () => {
    await t.db.transaction(async () => {
      await t.add(1);
      await t.db.transaction(() => t.add(1)).catch(ignore);
      await t.db
        .transaction(() => t.read(sql`select nothing from items`).catch(ignore))
        .catch(ignore);
      await t.add(2);
    });
    expect(await t.ids()).toEqual([1, 2]);
  });

  it('refuses the writes of work that outlives a rollback, however late', async () => {
    const [started, resume] = [signal(), signal()];
    const late = [];
    await undone(async () => {
      late.push(failureOf(resume.fired.then(() => t.add(1))));
      const nested = t.db.transaction(async () => {
        await t.add(2);
        started.fire();
        await resume.fired;
      });
      late.push(failureOf(nested));
      await started.fired;
    });
    await t.add(3);
    await sleep(250);
    resume.fire();
    for (const error of await Promise.all(late)) expect(error).toBeInstanceOf(TransactionError);
    expect(await t.ids()).toEqual([3]);
  });

  it('runs work that outlives a commit on its own, and waits for writes under way', async () => {
    const resume = signal();
    const late = [];
    await t.db.transaction(() => {
      late.push(
        t.add(1),
        resume.fired.then(() => t.add(2)),
      );
      const nested = async () => {
        await resume.fired;
        await t.add(3);
        t.db.afterCommit(() => t.add(4));
      };
      late.push(t.db.transaction(nested, { lazy: true }));
    });
    expect(await t.ids()).toEqual([1]);
    resume.fire();
    await Promise.all(late);
    expect(await t.ids()).toEqual([1, 2, 3, 4]);
  });

  it('explains a nested transaction that waits for a write of the outer one', async () => {
    const { db, add } = connect(t.url, { busyTimeout: 1500 });
    const inside = signal();
    const outcome = db.transaction(() => {
      const outer = inside.fired.then(() => add(1));
      return db.transaction(() => {
        inside.fire();
        return outer;
      });
    });
    await expect(outcome).rejects.toThrow('must not await a write that was started outside it');
  });

  it('runs commit hooks in order, and only for the outermost level', async () => {
    const onHookError = vi.fn();
    const { db, add, ids } = connect(t.url, { onHookError });
    const calls = [];
    await db.transaction(async () => {
      await db.transaction(() => {
        db.afterCommit(() => Promise.reject(boom));
        db.afterCommit(async () => calls.push(['after', db.inTransaction, await ids()]));
        db.beforeCommit(async () => {
          await add(1);
          db.beforeCommit(() => calls.push(['before', db.inTransaction]));
        });
      });
      calls.push('end');
    });
    expect(calls).toEqual(['end', ['before', true], ['after', false, [1]]]);
    expect(onHookError.mock.calls).toEqual([[boom]]);
  });

  it('rolls back when a beforeCommit hook throws', async () => {
    const outcome = t.db.transaction(async () => {
      await t.add(1);
      t.db.beforeCommit(() => Promise.reject(boom));
      t.db.afterRollback(() => t.add(2));
    });
    await expect(outcome).rejects.toBe(boom);
    expect(await t.ids()).toEqual([2]);
  });

  it('runs commit hooks at once outside a transaction', async () => {
    await t.db.beforeCommit(() => t.add(1));
    await t.db.afterCommit(() => t.add(2));
    t.db.afterRollback(() => t.add(3));
    expect(await t.ids()).toEqual([1, 2]);
  });

  it('keeps what is written outside a transaction that rolls back', async () => {
    await undone(
      async () => {
        await t.db.outside(() => t.add(1));
        await t.add(2);
        expect(await t.db.outside(t.ids)).toEqual([1]);
        expect(t.db.holdsWriteLock).toBe(engine.name === 'sqlite');
        const second = t.db.outside(() => t.add(3));
        if (engine.name === 'sqlite') await expect(second).rejects.toThrow('needs the lock');
        else await second;
      },
      { lazy: true },
    );
    expect(await t.ids()).toEqual(engine.name === 'sqlite' ? [1] : [1, 3]);
  });

  it('gives up on a lock that is held past the deadline', async () => {
    await t.add(1);
    const other = connect(t.url, { busyTimeout: 1000 });
    await t.db.transaction(async () => {
      await t.write(sql`update items set n = 1`);
      const error = await failureOf(other.write(sql`update items set n = 2`));
      expect(error).toBeInstanceOf(DatabaseBusyError);
      expect(error.httpStatus).toBe(503);
    });
    expect((await other.write(sql`update items set n = 2`)).count).toBe(1);
  });

  it('as a pipe, holds nothing until the first write', async () => {
    expect(t.db.pipe.pipe({}, () => 'synchronous')).toBe('synchronous');
    const [read, written] = [signal(), signal()];
    const request = t.db.pipe.pipe({}, async () => {
      await t.ids();
      read.fire();
      await written.fired;
      await t.add(2);
      throw boom;
    });
    await read.fired;
    await t.db.pipe.pipe({}, () => t.add(1));
    written.fire();
    await expect(request).rejects.toBe(boom);
    expect(await t.ids()).toEqual([1]);
  });

  it('as a pipe, rolls back a stalled request and frees its connection', async () => {
    const { db, add, ids } = connect(t.url, { pipeTimeout: 50, poolSize: 1 });
    const [resume, cleaned] = [signal(), signal()];
    let handler: Promise<unknown>;
    const request = db.pipe.pipe({}, () => {
      db.afterRollback(cleaned.fire);
      handler = add(1)
        .then(() => resume.fired)
        .then(() => add(2));
      return handler;
    });
    await expect(request).rejects.toMatchObject({ code: 'busy', httpStatus: 503 });
    await cleaned.fired;
    await add(3);
    resume.fire();
    await expect(handler).rejects.toThrow(/was rolled back|connection to \w+ was lost/);
    expect(await ids()).toEqual([3]);
  });

  if (engine.name !== 'sqlite') {
    it('as a pipe, cuts a statement that runs too long', async () => {
      const { db, add, ids, read } = connect(t.url, { pipeTimeout: 100, poolSize: 1 });
      const pause = engine.name === 'postgres' ? sql`select pg_sleep(40)` : sql`select sleep(1)`;
      const request = db.pipe.pipe({}, () => add(1).then(() => read(pause)));
      await expect(request).rejects.toThrow('pipeTimeout');
      expect(await ids()).toEqual([]);
      await add(1);
      expect(await ids()).toEqual([1]);
    });
  }

  it('gives dedicated work one connection, with transactions on it', async () => {
    await t.db.dedicated(async () => {
      // A temporary table shows that the session stays the same, which a pooler does not promise.
      const kind = sql.raw(engine.server === 'pgbouncer' ? '' : 'temporary');
      await t.write(sql`create ${kind} table scratch (id integer)`);
      await t.db.transaction(() => t.write(sql`insert into scratch values (1)`));
      await undone(() => t.write(sql`insert into scratch values (2)`));
      const reads = [1, 2, 3].map(() => t.read(sql`select id from scratch`));
      expect(await Promise.all(reads)).toEqual([[[1]], [[1]], [[1]]]);
    });
    await expect(t.db.transaction(() => t.db.dedicated(ignore))).rejects.toThrow(TransactionError);
  });

  it('lets open transactions finish before it closes', async () => {
    const { db, add, ids } = connect(t.url);
    const [written, closing] = [signal(), signal()];
    const open = db.transaction(async () => {
      await add(1);
      written.fire();
      await closing.fired;
      await add(2);
    });
    await written.fired;
    const closed = db.close();
    closing.fire();
    await Promise.all([open, closed]);
    expect(await t.ids()).toEqual([1, 2]);
    await expect(ids()).rejects.toThrow('has been closed');
    await expect(add(3)).rejects.toThrow('has been closed');
  });
});
