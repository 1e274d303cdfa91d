import type { Contender } from '../harness/contender.js';
import type { ContenderProcess } from '../harness/contender-process.js';
import type { Series, Table } from '../harness/report.js';
import type { Group, Run } from '../harness/run.js';
import { checkSameAnswers } from '../harness/same-answers.js';
import type { CallWorkload } from '../workloads/calls.js';

/** A contender that is running, and the results of its first calls. */
export interface Caller {
  name: string;
  child: ContenderProcess;
  answers: unknown[];
}

const WARM_UP_MS = 1000;
const ROUND_MS = 20;

/** Starts contenders that are called in a loop. */
export async function startCallers(
  run: Run,
  contenders: readonly Contender[],
  database?: string,
): Promise<Caller[]> {
  const callers: Caller[] = [];
  for (const contender of contenders) {
    const child = await run.start(contender, database);
    callers.push({ name: contender.name, child, answers: await child.ask('answers') });
    await child.ask('time', WARM_UP_MS);
  }
  return callers;
}

/** The microseconds that one call takes each contender. */
export async function timeCallers(
  run: Run,
  callers: readonly Caller[],
  rounds = 25,
): Promise<Series[]> {
  const timings = await run.interleave(callers, rounds, ({ child }) => child.ask('time', ROUND_MS));
  return timings.map((samples, index) => ({
    name: callers[index]?.name as string,
    samples: samples.map(({ wall }) => wall),
    cpu: samples.map(({ cpu }) => cpu),
  }));
}

async function measure(run: Run, workloads: readonly CallWorkload[]): Promise<Table[]> {
  const tables: Table[] = [];
  for (const { title, contenders, database, against, timesAsFast } of workloads) {
    const callers = await startCallers(run, contenders, database?.(run));
    checkSameAnswers(callers);
    const series = await timeCallers(run, callers);
    tables.push({ title, unit: 'µs', series, targets: [{ of: 'weppy', against, timesAsFast }] });
    await run.close();
  }
  return tables;
}

/** The group that times these calls. */
export function callGroup(name: string, workloads: readonly CallWorkload[]): Group {
  return { name, measure: (run) => measure(run, workloads) };
}
