import { spawnSync } from 'node:child_process';

function allowedCores(): number[] {
  const { stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  const list = /: *([\d,-]+)\s*$/.exec(stdout ?? '')?.[1];
  return (list?.split(',') ?? []).flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

const cores = allowedCores();

/** Whether contenders and their load can each have a core of their own. */
export const canPin: boolean = cores.length > 1;

/** A command and its arguments, bound to the contenders' core or to the load's. */
export function pinned(
  role: 'contender' | 'load',
  command: string,
  args: readonly string[],
): [string, string[]] {
  if (!canPin) return [command, [...args]];
  return ['taskset', ['-c', String(cores.at(role === 'contender' ? 0 : -1)), command, ...args]];
}
