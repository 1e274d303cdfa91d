import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { readArguments, usage } from './command-line.js';
import { postgresProblem } from './data/scratch.js';
import { canPin } from './harness/cores.js';
import { format, judge } from './harness/report.js';
import { type Group, Run } from './harness/run.js';
import { hasWrk } from './harness/wrk.js';

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

async function obstacle({ needs = [] }: Group): Promise<string | undefined> {
  if (needs.includes('wrk') && !hasWrk()) return 'install wrk (apt install wrk, brew install wrk)';
  return needs.includes('postgres') ? postgresProblem() : undefined;
}

function parse(): ReturnType<typeof readArguments> {
  try {
    return readArguments(process.argv.slice(2));
  } catch (error) {
    return refuse(`${(error as Error).message}\n${usage}`);
  }
}

const { chosen, options } = parse();
if (!existsSync(new URL(import.meta.resolve('@weppy/core')))) {
  refuse('The benchmarks measure the built packages. Run "pnpm build" first.');
}

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
console.log(`Node ${process.version} on ${machine}, load average ${loadavg()[0]?.toFixed(1)}`);
if (!canPin)
  console.log('Without taskset and two cores, servers and their load are not kept apart.');

const run = new Run(options);
process.once('SIGINT', () => run.close().finally(() => process.exit(130)));
const shortfalls: string[] = [];
let met = 0;
for (const group of chosen) {
  console.log(`\n== ${group.name}`);
  const problem = await obstacle(group);
  if (problem) {
    console.log(`Skipped: ${problem}.`);
    shortfalls.push(`${group.name}: skipped`);
    continue;
  }
  try {
    for (const table of await group.measure(run)) {
      console.log(`\n${format(table)}`);
      for (const verdict of table.targets.map((target) => judge(table, target))) {
        if (verdict.met) met++;
        else shortfalls.push(`${table.title}: ${verdict.text}`);
      }
    }
  } catch (error) {
    console.error((error as Error).message);
    shortfalls.push(`${group.name}: FAILED`);
    process.exitCode = 1;
  } finally {
    await run.close();
  }
}
console.log(
  [`\n${met} targets met in ${Math.round(process.uptime())} s`, ...shortfalls].join('\n  '),
);
