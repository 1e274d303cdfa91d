/** What a contender is told when it starts. */
export interface Setup {
  /** The path of an SQLite file, or the URL of a PostgreSQL database. */
  database: string;
  /** The number of routes, rows, fields or bytes, where a workload has one. */
  size: number;
}

/** A contender that answers over HTTP. */
export interface Server {
  url: string;
  close(): unknown;
}

/** A contender that is called in a loop. */
export interface Operation<Input = unknown, Result = unknown> {
  /** Makes the argument of one call, outside the timed part. */
  input(index: number): Input;
  run(input: Input): Result | Promise<Result>;
  /** Puts a result in the form that all contenders share, outside the timed part. */
  answer?(result: Result): unknown;
  close?(): unknown;
}

/** One row of a result table, and the code behind it. */
export interface Contender {
  name: string;
  /** A module under src and its exported function that takes a `Setup`, as `folder/file#name`. */
  source: string;
  size?: number;
}

/** Starts a contender in this process. */
export async function load<Subject extends Server | Operation>(
  { source, size = 0 }: Contender,
  database: string,
): Promise<Subject> {
  const [file, name = 'start'] = source.split('#');
  const module = await import(/* @vite-ignore */ `../${file}.js`);
  return module[name]({ database, size });
}
