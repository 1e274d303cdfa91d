import { PAGE_SIZE } from '../data/posts.js';
import { scratchSqlite } from '../data/scratch.js';
import type { Memory } from '../harness/probes.js';
import type { Table } from '../harness/report.js';
import type { Group, Run } from '../harness/run.js';
import { checkSameAnswers } from '../harness/same-answers.js';
import { startCallers, timeCallers } from './calls.js';
import { flatMemory } from './flat-memory.js';

const ROWS = 1_000_000;
const MODULE = 'operations/large-table';

async function lastPage(run: Run, database: string, order: 'id' | 'views'): Promise<Table> {
  const size = ROWS - PAGE_SIZE;
  const contenders = [
    { name: 'the first page', source: `${MODULE}#${order}Offset`, size: 0 },
    { name: 'the last page by cursor', source: `${MODULE}#${order}Cursor`, size },
    { name: 'the last page by offset', source: `${MODULE}#${order}Offset`, size },
  ];
  const callers = await startCallers(run, contenders, database);
  checkSameAnswers(callers.slice(1));
  return {
    title: `A page of 20 from a million rows, sorted by ${order === 'id' ? 'key' : 'an indexed field'}`,
    unit: 'µs',
    series: await timeCallers(run, callers, 11),
    targets: [{ of: 'the last page by cursor', against: ['the first page'], atMost: 2 }],
  };
}

async function iterate(run: Run, database: string, size: number): Promise<[string, Memory]> {
  const name = `${size.toLocaleString('en')} rows`;
  const child = await run.start({ name, source: `${MODULE}#iterate`, size }, database);
  return [name, (await child.ask('once')) as Memory];
}

/** Paging to the end of a million rows, and iterating over them. */
export const millionRows: Group = {
  name: 'million-rows',
  async measure(run) {
    const database = scratchSqlite(run, ROWS, 'create index posts_views on posts (views);');
    return [
      await lastPage(run, database, 'id'),
      await lastPage(run, database, 'views'),
      ...flatMemory(
        'Iterating over rows',
        await iterate(run, database, ROWS / 10),
        await iterate(run, database, ROWS),
      ),
    ];
  },
};
