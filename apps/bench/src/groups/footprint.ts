import { setTimeout as sleep } from 'node:timers/promises';
import { scratchSqlite } from '../data/scratch.js';
import type { Contender } from '../harness/contender.js';
import type { Table } from '../harness/report.js';
import { send } from '../harness/requests.js';
import type { Group, Run } from '../harness/run.js';
import { applyLoad, writeScript } from '../harness/wrk.js';
import { listRequests } from '../workloads/http.js';

const contenders: readonly Contender[] = [
  { name: 'Fastify + Drizzle', source: 'servers/fastify/rest' },
  { name: 'weppy, single packages', source: 'servers/weppy/rest' },
  { name: 'weppy, umbrella', source: 'servers/weppy/umbrella' },
];

const targets = contenders
  .slice(1)
  .map(({ name }) => ({ of: name, against: ['Fastify + Drizzle'], atMost: 1.2 }));

const firstPage = { path: '/posts?page=1' };

function table(title: string, unit: Table['unit'], samples: number[][]): Table {
  const series = contenders.map(({ name }, index) => ({ name, samples: samples[index] ?? [] }));
  return { title, unit, series, targets };
}

async function startUp(run: Run, contender: Contender, database: string): Promise<number> {
  const before = performance.now();
  const child = await run.start(contender, database);
  await send(await child.ask('url'), firstPage);
  const taken = performance.now() - before;
  await child.stop();
  return taken;
}

async function residentSizes(
  run: Run,
  contender: Contender,
  database: string,
): Promise<{ rest: number; load: number }> {
  const child = await run.start(contender, database);
  const url = await child.ask('url');
  await send(url, firstPage);
  await sleep(300);
  const rest = await child.ask('resident');
  const load = await child.peakDuring(applyLoad(url, writeScript(run.folder(), listRequests()), 3));
  await child.stop();
  return { rest: rest / 1e6, load: load / 1e6 };
}

/** The start-up time and memory of the REST app on SQLite. */
export const footprint: Group = {
  name: 'footprint',
  needs: ['wrk'],
  async measure(run) {
    const database = scratchSqlite(run);
    // Files come into the page cache, and the harness loads its own HTTP client.
    for (const contender of contenders) await startUp(run, contender, database);
    const times = await run.interleave(contenders, 7, (one) => startUp(run, one, database));
    const sizes = await run.interleave(contenders, 3, (one) => residentSizes(run, one, database));
    const sizesAt = (state: 'rest' | 'load'): number[][] =>
      sizes.map((samples) => samples.map((sample) => sample[state]));
    return [
      table('From starting the process to its first response', 'ms', times),
      table('Resident memory at rest', 'MB', sizesAt('rest')),
      table('Peak resident memory under load', 'MB', sizesAt('load')),
    ];
  },
};
