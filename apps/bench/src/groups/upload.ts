import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { Memory } from '../harness/probes.js';
import type { Group, Run } from '../harness/run.js';
import { flatMemory } from './flat-memory.js';

const MEGABYTE = Buffer.alloc(1e6, 'Some bytes of a large file.\r\n');
const BOUNDARY = 'weppy-bench-boundary';

function* multipart(megabytes: number): Generator<string | Buffer> {
  yield `--${BOUNDARY}\r\ncontent-disposition: form-data; name="file"; filename="large.bin"\r\n\r\n`;
  for (let sent = 0; sent < megabytes; sent++) yield MEGABYTE;
  yield `\r\n--${BOUNDARY}--\r\n`;
}

async function post(url: string, megabytes: number): Promise<void> {
  const headers = { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };
  const outgoing = request(`${url}/upload`, { method: 'POST', headers, agent: false });
  const [[response]] = await Promise.all([
    once(outgoing, 'response'),
    pipeline(multipart(megabytes), outgoing),
  ]);
  const answer = await text(response);
  if (answer !== `{"size":${megabytes * 1e6}}`) throw new Error(`The upload gave ${answer}`);
}

async function peak(run: Run, megabytes: number): Promise<[string, Partial<Memory>]> {
  const child = await run.start({ name: 'weppy', source: 'servers/weppy/upload' });
  const resident = await child.peakDuring(post(await child.ask('url'), megabytes));
  return [`${megabytes.toLocaleString('en')} MB`, { resident }];
}

/** Peak memory during an upload of 1 GB. */
export const upload: Group = {
  name: 'upload',
  measure: async (run) =>
    flatMemory('Taking an upload', await peak(run, 100), await peak(run, 1000)),
};
