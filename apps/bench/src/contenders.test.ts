import { describeIf } from '@weppy/test-support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchSqlite } from './data/scratch.js';
import { load } from './harness/contender.js';
import { answersOf } from './harness/probes.js';
import { judge } from './harness/report.js';
import { answersTo } from './harness/requests.js';
import { Run } from './harness/run.js';
import { checkSameAnswers } from './harness/same-answers.js';
import { queryWorkloads, routerWorkloads } from './workloads/calls.js';
import { growthWorkloads } from './workloads/growth.js';
import { httpWorkloads } from './workloads/http.js';

async function collect({ contenders, database }, ask) {
  const run = new Run();
  onTestFinished(() => run.close());
  const all = [];
  for (const contender of contenders) {
    const subject = await load(contender, await database?.(run));
    try {
      all.push(await ask(subject));
    } finally {
      await subject.close?.();
    }
  }
  return all;
}

function expectAgreement([first, ...others]) {
  expect(new Set(first.map((answer) => JSON.stringify(answer))).size).toBe(first.length);
  for (const answers of others) expect(answers).toEqual(first);
}

for (const workload of httpWorkloads) {
  const available = workload.name !== 'postgres' || Boolean(process.env.WEPPY_TEST_POSTGRES_URL);
  describeIf(
    available,
    workload.title,
    'needs a postgres server: set WEPPY_TEST_POSTGRES_URL',
    () => {
      it('gets the same responses from every server', async () => {
        const ask = async ({ url }) => {
          const answers = await answersTo(url, await workload.requests(url, 3));
          await workload.check?.(url);
          return answers;
        };
        expectAgreement(await collect(workload, ask));
      });
    },
  );
}

describe('calls', () => {
  it.each([...routerWorkloads, ...queryWorkloads])('agree on $title', async (workload) => {
    expectAgreement(await collect(workload, answersOf));
  });

  it.each(growthWorkloads)('handle the whole size in $title', async ({ source, size }) => {
    const workload = { contenders: [{ source, size }], database: scratchSqlite };
    const [answers] = await collect(workload, answersOf);
    expect(answers[0]).toBe(size);
  });
});

describe('the verdicts', () => {
  const series = [
    { name: 'ours', samples: [30, 1, 31] },
    { name: 'low', samples: [10, 10, 10] },
    { name: 'high', samples: [20, 20, 20] },
  ];
  const verdict = (unit, goal) =>
    judge({ unit, series }, { of: 'ours', against: ['low', 'high'], ...goal }).text;

  it('compare medians with the best rival', () => {
    expect(verdict('requests/s', { timesAsFast: 1.5 })).toBe(
      'met: ours is 1.50 times as fast as high (at least 1.5)',
    );
    expect(verdict('µs', { timesAsFast: 1 })).toBe(
      'MISSED: ours is 0.33 times as fast as low (at least 1)',
    );
    expect(verdict('MB', { atMost: 2 })).toBe('MISSED: ours is 3.00 times low (at most 2)');
  });

  it('are refused when answers differ', () => {
    const entries = [
      { name: 'ours', answers: [1] },
      { name: 'theirs', answers: ['1'] },
    ];
    expect(() => checkSameAnswers(entries)).toThrow('theirs and ours answer differently');
  });
});
