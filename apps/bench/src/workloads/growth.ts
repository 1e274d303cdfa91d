/** Work that is done at one size and at ten times that size. */
export interface GrowthWorkload {
  title: string;
  source: string;
  size: number;
  unit: string;
}

/** The things whose cost must grow no faster than they do. */
export const growthWorkloads: readonly GrowthWorkload[] = [
  { title: 'Selecting and serialising rows', source: 'rows', size: 1000, unit: 'rows' },
  { title: 'Defining and starting an app', source: 'routes', size: 200, unit: 'routes' },
  {
    title: 'Parsing, validating and rendering a form',
    source: 'fields',
    size: 100,
    unit: 'fields',
  },
  { title: 'Reading a JSON body', source: 'jsonBody', size: 100_000, unit: 'bytes' },
  { title: 'Reading a URL-encoded body', source: 'formBody', size: 100_000, unit: 'bytes' },
].map((workload) => ({ ...workload, source: `operations/growth#${workload.source}` }));
