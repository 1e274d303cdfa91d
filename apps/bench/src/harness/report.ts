/** What one row must reach against the best of some others. */
export type Target = { of: string; against: readonly string[] } & (
  | { timesAsFast: number }
  | { atMost: number }
);

/** One contender's measurements. */
export interface Series {
  name: string;
  samples: readonly number[];
  /** Microseconds of CPU time for one request or call. */
  cpu?: readonly number[];
}

/** Measurements of one thing; only in requests a second is more better. */
export interface Table {
  title: string;
  unit: 'requests/s' | 'µs' | 'ms' | 'kB' | 'MB';
  series: readonly Series[];
  targets: readonly Target[];
}

/** Whether a target is met, and by what ratio. */
export interface Verdict {
  met: boolean;
  text: string;
}

/** The middle sample, or the mean of the middle two. */
export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

const figure = (value: number): string =>
  value.toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

/** The median of each round's ratio, which a change in the machine's speed hardly moves. */
function ratioOf(row: Series, other: Series): number {
  return median(row.samples.map((sample, round) => sample / (other.samples[round] as number)));
}

/** Compares a row with its best rival. */
export function judge({ series, unit }: Table, target: Target): Verdict {
  const named = (name: string): Series => {
    const row = series.find((one) => one.name === name);
    if (!row) throw new Error(`A target names "${name}", which was not measured.`);
    return row;
  };
  const costAgainst = (name: string): number =>
    ratioOf(named(target.of), named(name)) ** (unit === 'requests/s' ? -1 : 1);
  const best = target.against.reduce((a, b) => (costAgainst(b) > costAgainst(a) ? b : a));
  const cost = costAgainst(best);
  const [met, ratio, goal] =
    'atMost' in target
      ? [cost <= target.atMost, `${cost.toFixed(2)} times`, `at most ${target.atMost}`]
      : [
          1 / cost >= target.timesAsFast,
          `${(1 / cost).toFixed(2)} times as fast as`,
          `at least ${target.timesAsFast}`,
        ];
  return { met, text: `${met ? 'met' : 'MISSED'}: ${target.of} is ${ratio} ${best} (${goal})` };
}

/** A table as aligned text, with its verdicts. */
export function format(table: Table): string {
  const first = table.series[0] as Series;
  const hasCpu = table.series.some(({ cpu }) => cpu);
  const rows = [
    ['', `median ${table.unit}`, 'lowest to highest', 'to first', hasCpu ? 'CPU µs' : ''],
    ...table.series.map(({ name, samples, cpu }) => [
      name,
      figure(median(samples)),
      samples.length > 1
        ? `${figure(Math.min(...samples))} to ${figure(Math.max(...samples))}`
        : '',
      ratioOf({ name, samples }, first).toFixed(2),
      cpu ? figure(median(cpu)) : '',
    ]),
  ];
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return column === 0 ? cell.padEnd(width) : cell.padStart(width);
  };
  const lines = rows.map((row) => row.map(pad).join('   ').trimEnd());
  const verdicts = table.targets.map((target) => judge(table, target).text);
  return [table.title, ...lines, ...verdicts].join('\n  ');
}
