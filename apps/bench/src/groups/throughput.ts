import type { ContenderProcess } from '../harness/contender-process.js';
import type { Table } from '../harness/report.js';
import { answersTo } from '../harness/requests.js';
import type { Group, Run } from '../harness/run.js';
import { checkSameAnswers } from '../harness/same-answers.js';
import { applyLoad, writeScript } from '../harness/wrk.js';
import type { HttpWorkload } from '../workloads/http.js';

interface Entrant {
  name: string;
  child: ContenderProcess;
  url: string;
  script: string;
  answers: unknown;
}

const DISTINCT_REQUESTS = 500;
const WARM_UP_SECONDS = 2.5;
// Short, so that the contenders of one round meet the machine at the same speed.
const ROUND_SECONDS = 0.25;

async function sample({ child, url, script }: Entrant): Promise<{ rate: number; cpu: number }> {
  const before = await child.ask('cpuTime');
  const { requests, seconds } = await applyLoad(url, script, ROUND_SECONDS);
  return { rate: requests / seconds, cpu: ((await child.ask('cpuTime')) - before) / requests };
}

async function measure(run: Run, workload: HttpWorkload): Promise<Table[]> {
  const { title, contenders, against, timesAsFast, rounds = 11 } = workload;
  const entrants: Entrant[] = [];
  for (const contender of contenders) {
    const child = await run.start(contender, await workload.database?.(run));
    const url = await child.ask('url');
    const requests = await workload.requests(url, DISTINCT_REQUESTS);
    const answers = await answersTo(url, requests);
    const script = writeScript(run.folder(), requests);
    await applyLoad(url, script, WARM_UP_SECONDS);
    entrants.push({ name: contender.name, child, url, script, answers });
  }
  checkSameAnswers(entrants);
  const series = (await run.interleave(entrants, rounds, sample)).map((samples, index) => ({
    name: entrants[index]?.name as string,
    samples: samples.map(({ rate }) => rate),
    cpu: samples.map(({ cpu }) => cpu),
  }));
  for (const { url } of entrants) await workload.check?.(url);
  return [{ title, unit: 'requests/s', series, targets: [{ of: 'weppy', against, timesAsFast }] }];
}

/** The group that puts a workload's servers under load. */
export function throughputGroup(workload: HttpWorkload): Group {
  return {
    name: workload.name,
    needs: workload.name === 'postgres' ? ['wrk', 'postgres'] : ['wrk'],
    measure: (run) => measure(run, workload),
  };
}
