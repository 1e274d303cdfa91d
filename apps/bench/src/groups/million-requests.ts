import { someAuthor, someKey } from '../data/posts.js';
import { scratchSqlite } from '../data/scratch.js';
import type { Memory } from '../harness/probes.js';
import type { BenchRequest } from '../harness/requests.js';
import type { Group } from '../harness/run.js';
import { applyLoad, writeScript } from '../harness/wrk.js';
import { sessionRequests } from '../workloads/http.js';
import { flatMemory } from './flat-memory.js';

const REQUESTS = 1_000_000;

function mixWith(session: BenchRequest, index: number): BenchRequest[] {
  const where = encodeURIComponent(JSON.stringify({ author: someAuthor(index) }));
  const listing = index % 2 ? `/posts?where=${where}` : `/page/${(index % 50) + 1}`;
  const paths = [`/double/${index}`, `/posts/${someKey(index)}`, listing];
  return [session, ...paths.map((path) => ({ ...session, path }))];
}

/** Memory over a million mixed requests to one app. */
export const millionRequests: Group = {
  name: 'million-requests',
  needs: ['wrk'],
  async measure(run) {
    const contender = { name: 'weppy', source: 'servers/weppy/whole' };
    const child = await run.start(contender, scratchSqlite(run));
    const url = await child.ask('url');
    const script = writeScript(run.folder(), (await sessionRequests(url, 500)).flatMap(mixWith));
    let answered = 0;
    const memoryAfter = async (total: number): Promise<[string, Memory]> => {
      while (answered < total) answered += (await applyLoad(url, script, 1)).requests;
      return [`${answered.toLocaleString('en')} requests`, await child.ask('memory')];
    };
    const tenth = await memoryAfter(REQUESTS / 10);
    return flatMemory('Serving mixed requests', tenth, await memoryAfter(REQUESTS));
  },
};
