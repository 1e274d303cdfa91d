import { execFile, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { pinned } from './cores.js';
import { type BenchRequest, headOf } from './requests.js';

/** What a spell of load achieved. */
export interface Load {
  requests: number;
  seconds: number;
}

/** How many connections wrk keeps busy. */
export const CONNECTIONS = 32;

/** Whether wrk can be run. */
export function hasWrk(): boolean {
  return spawnSync('wrk', ['--version']).error === undefined;
}

function luaRequest(request: BenchRequest): string {
  const { method, headers } = headOf(request);
  const pairs = Object.entries(headers).map(([name, value]) => `["${name}"] = [[${value}]]`);
  const body = request.body ? `[[${request.body}]]` : 'nil';
  return `wrk.format("${method}", [[${request.path}]], { ${pairs.join(', ')} }, ${body})`;
}

/** Writes a script that sends these requests in turn, and gives its path. */
export function writeScript(folder: string, requests: readonly BenchRequest[]): string {
  const path = join(folder, 'requests.lua');
  writeFileSync(
    path,
    `local requests, turn, started = {}, 0, false
    function init()
      ${requests.map((one, index) => `requests[${index}] = ${luaRequest(one)}`).join('\n')}
    end
    function request()
      if not started then
        started = true
        io.write("started\\n")
        io.flush()
      end
      turn = (turn + 1) % ${requests.length}
      return requests[turn]
    end
    function done(summary)
      local e = summary.errors
      local failed = e.connect + e.read + e.write + e.status + e.timeout
      print(string.format("result %d %d %d", summary.requests, summary.duration, failed))
    end`,
  );
  return path;
}

/** Loads a server from the other core; any failed request is an error. */
export async function applyLoad(url: string, script: string, seconds: number): Promise<Load> {
  const limit = `-d${Math.ceil(seconds) + 1}s`;
  const args = ['-t1', `-c${CONNECTIONS}`, limit, '--timeout=10s', '-s', script, url];
  const running = promisify(execFile)(...pinned('load', 'wrk', args));
  // wrk counts in whole seconds, but reports as usual when it is interrupted after its first line.
  running.child.stdout?.once('data', () => {
    setTimeout(() => running.child.kill('SIGINT'), seconds * 1000);
  });
  const { stdout, stderr } = await running;
  const [requests, microseconds, failed] = /^result (.*)$/m.exec(stdout)?.[1]?.split(' ') ?? [];
  if (failed !== '0') throw new Error(`Requests failed under load.\n${stdout}${stderr}`);
  return { requests: Number(requests), seconds: Number(microseconds) / 1e6 };
}
