import { checkOptions } from '@weppy/options';
import type { QueryEvent } from '../../../connection/settings.js';

/** How a database connects, waits and reports. Times are in milliseconds. */
export interface ConnectionOptions {
  /** The longest wait for a lock or a free connection. Default 15,000. */
  readonly busyTimeout?: number;
  /** The longest a request keeps its transaction after its first write. Default 10,000. */
  readonly pipeTimeout?: number;
  /** The most connections to a server. Default 10. */
  readonly poolSize?: number;
  /** Prepared statements kept by each connection. Default 128. */
  readonly statementCache?: number;
  /** SQLite's `synchronous` setting. Default `'full'`. */
  readonly synchronous?: 'off' | 'normal' | 'full' | 'extra';
  /** SQLite extensions to load, by name or path. */
  readonly extensions?: readonly string[];
  /** Passed on to `pg` or `mysql2`, for TLS certificates and the like. They win over the URL. */
  readonly driverOptions?: Readonly<Record<string, unknown>>;
  /** With a Kysely dialect in place of a URL: the engine whose SQL it speaks. */
  readonly engine?: string;
  /** Called after each statement. */
  readonly onQuery?: (event: QueryEvent) => void;
  /** Gets what `afterCommit`, `afterRollback` and `onQuery` hooks throw. Default `console.error`. */
  readonly onHookError?: (error: unknown) => void;
}

/** The options with their defaults filled in. */
export type Settings = Required<Omit<ConnectionOptions, 'engine' | 'onQuery'>> &
  Pick<ConnectionOptions, 'engine' | 'onQuery'>;

type Check = readonly [accepts: (value: unknown) => boolean, expected: string];

const longestTimer = 2 ** 31 - 1;
const aFunction: Check = [(value) => typeof value === 'function', 'a function'];

function wholeNumber(least: number): Check {
  return [
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= longestTimer,
    `a whole number from ${least} to ${longestTimer}`,
  ];
}

const checks: Record<keyof ConnectionOptions, Check> = {
  busyTimeout: wholeNumber(1),
  pipeTimeout: wholeNumber(1),
  poolSize: wholeNumber(1),
  statementCache: wholeNumber(0),
  synchronous: [
    (value) => ['off', 'normal', 'full', 'extra'].includes(value as string),
    "'off', 'normal', 'full' or 'extra'",
  ],
  extensions: [
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
    'a list of names or paths',
  ],
  driverOptions: [(value) => typeof value === 'object' && value !== null, 'an object'],
  engine: [(value) => typeof value === 'string', 'a string'],
  onQuery: aFunction,
  onHookError: aFunction,
};

/** Every key of `ConnectionOptions`. */
export const connectionOptionNames = Object.keys(checks) as readonly (keyof ConnectionOptions)[];

/** Checks the options and fills in the defaults. */
export function resolveSettings(options: ConnectionOptions): Settings {
  checkOptions('Database', options, connectionOptionNames, { noun: 'database option' });
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const [accepts, expected] = checks[name as keyof ConnectionOptions];
    if (!accepts(value)) throw new TypeError(`The database option "${name}" must be ${expected}`);
  }
  return {
    busyTimeout: 15_000,
    pipeTimeout: 10_000,
    poolSize: 10,
    statementCache: 128,
    synchronous: 'full',
    extensions: [],
    onHookError: (error) => console.error('A database hook failed:', error),
    ...Object.fromEntries(given),
    // An option from a variable that is not set must not hide what the URL says.
    driverOptions: Object.fromEntries(
      Object.entries(options.driverOptions ?? {}).filter(([, value]) => value != null),
    ),
  };
}
