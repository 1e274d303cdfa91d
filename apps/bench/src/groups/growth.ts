import { scratchSqlite } from '../data/scratch.js';
import type { Table } from '../harness/report.js';
import type { Group, Run } from '../harness/run.js';
import { checkSameAnswers } from '../harness/same-answers.js';
import { type GrowthWorkload, growthWorkloads } from '../workloads/growth.js';
import { startCallers, timeCallers } from './calls.js';

/** Ten times the work may cost about ten times as much; quadratic growth would cost a hundred. */
const ABOUT_TEN = 12;

async function measure(run: Run, { title, source, size, unit }: GrowthWorkload): Promise<Table[]> {
  const nameOf = (amount: number): string => `${amount.toLocaleString('en')} ${unit}`;
  const contenders = [size, size * 10].map((size) => ({ name: nameOf(size), source, size }));
  const callers = await startCallers(run, contenders, scratchSqlite(run));
  checkSameAnswers([
    { name: 'the sizes asked for', answers: [size, size * 10] },
    { name: title, answers: callers.map(({ answers }) => answers[0]) },
  ]);
  const targets = [{ of: nameOf(size * 10), against: [nameOf(size)], atMost: ABOUT_TEN }];
  const times = await timeCallers(run, callers, 11);
  const bytes = await run.interleave(callers, 3, ({ child }) => child.ask('allocation'));
  const allocated = contenders.map(({ name }, index) => ({
    name,
    samples: bytes[index]?.map((amount) => amount / 1000) ?? [],
  }));
  await run.close();
  return [
    { title: `${title}: time`, unit: 'µs', series: times, targets },
    { title: `${title}: memory allocated`, unit: 'kB', series: allocated, targets },
  ];
}

/** Time and memory at ten times the rows, routes, form fields and body size. */
export const growth: Group = {
  name: 'growth',
  async measure(run) {
    const tables: Table[] = [];
    for (const workload of growthWorkloads) tables.push(...(await measure(run, workload)));
    return tables;
  },
};
