import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** What the system says of a running process. */
export interface ProcessFacts {
  readonly parent: number;
  readonly group: number;
  readonly command: string;
}

const PACKAGE_MANAGER =
  /^(?:\S*node(?:js)? )?(?:\S*\/)?(?:p?np[mx]|yarn|bun)(?:[\d.-]*\.c?js)?(?: |$)/;
const SCRIPT_SHELL = /^(?:\S*\/)?(?:ba|da|a|z|k)?sh -c (.*)/s;
// Such as cross-env, dotenv and tsx.
const WRAPPER = /^\S*node(?:js)? .*?node_modules\/\.bin\//;
// A script with a lone &, or one that reads another file, may mean to leave the server running.
const MAY_DETACH =
  /(?<![&<>|])&(?!&)|\b(?:nohup|setsid|disown|eval)\b|(?:^|[;&|(\n])\s*(?:\.|source) /;

/** Reads Linux's /proc. */
export function factsFromProc(pid: number): ProcessFacts | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [, parent, group] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ').trim();
    return { parent: Number(parent), group: Number(group), command };
  } catch {
    return undefined;
  }
}

/** Asks `ps`, on systems without /proc. */
export function factsFromPs(pid: number): ProcessFacts | undefined {
  const args = ['-ww', '-o', 'ppid=', '-o', 'pgid=', '-o', 'args=', '-p', String(pid)];
  const { stdout } = spawnSync('ps', args, { encoding: 'utf8' });
  const [, parent, group, command] = /^\s*(\d+)\s+(\d+)\s+(.*)/s.exec(stdout ?? '') ?? [];
  if (command === undefined) return undefined;
  return { parent: Number(parent), group: Number(group), command: command.trim() };
}

/**
 * The processes that do nothing but wait for this one, the nearest first: package managers, and the
 * shells and wrappers through which they run a script. None of them ends first unless it is killed.
 */
export function findLaunchers(
  own: number = process.pid,
  factsOf: typeof factsFromProc = process.platform === 'linux' ? factsFromProc : factsFromPs,
): number[] {
  const chain: number[] = [];
  let upToManager = 0;
  for (let child = factsOf(own); child && child.parent > 0; ) {
    const parent = factsOf(child.parent);
    if (!parent) break;
    const script = SCRIPT_SHELL.exec(parent.command)?.[1];
    if (script !== undefined) {
      if (MAY_DETACH.test(script)) break;
    } else if (PACKAGE_MANAGER.test(parent.command)) upToManager = chain.length + 1;
    else if (!WRAPPER.test(parent.command) || parent.group !== child.group) break;
    chain.push(child.parent);
    child = parent;
  }
  return chain.slice(0, upToManager);
}
