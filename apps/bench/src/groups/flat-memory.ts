import type { Memory } from '../harness/probes.js';
import type { Table } from '../harness/report.js';

/** Memory counts as flat if ten times the work needs at most this much more. */
const FLAT = 1.2;

const kinds = { resident: 'resident memory', live: 'live heap' } as const;

/** Tables that hold the memory at a tenth of some work against that at all of it. */
export function flatMemory(
  title: string,
  tenth: [name: string, memory: Partial<Memory>],
  whole: [name: string, memory: Partial<Memory>],
): Table[] {
  return (Object.keys(whole[1]) as (keyof Memory)[]).map((kind) => ({
    title: `${title}: ${kinds[kind]}`,
    unit: 'MB',
    series: [tenth, whole].map(([name, memory]) => ({
      name,
      samples: [(memory[kind] as number) / 1e6],
    })),
    targets: [{ of: whole[0], against: [tenth[0]], atMost: FLAT }],
  }));
}
