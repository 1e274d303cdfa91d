import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { groups } from './groups/all.js';
import type { Group, RunOptions } from './harness/run.js';

/** How to call the benchmarks. */
export const usage = `Usage: pnpm bench [group...] [--rounds n] [--profile folder]
Groups: ${groups.map(({ name }) => name).join(', ')}`;

/** The groups and options that the arguments ask for; no names means all groups. */
export function readArguments(args: string[]): { chosen: Group[]; options: RunOptions } {
  const { values, positionals } = parseArgs({
    args: args.filter((arg) => arg !== '--'),
    allowPositionals: true,
    options: { rounds: { type: 'string' }, profile: { type: 'string' } },
  });
  const named = positionals.map((name) => {
    const group = groups.find((one) => one.name === name.toLowerCase());
    if (!group) throw new Error(`There is no group "${name}".`);
    return group;
  });
  if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds)) {
    throw new Error(`--rounds takes a whole number from 1, not "${values.rounds}".`);
  }
  const rounds = values.rounds ? Number(values.rounds) : undefined;
  const profile = values.profile && resolve(process.env.INIT_CWD ?? '.', values.profile);
  return { chosen: named.length > 0 ? named : [...groups], options: { rounds, profile } };
}
