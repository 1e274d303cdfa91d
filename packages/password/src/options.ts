import { checkOptions } from '@weppy/options';

/** The longest password that is hashed or checked, in UTF-16 code units. */
export const maxPasswordLength = 1024;

/** The cost of an argon2id hash. */
export interface PasswordHashOptions {
  /** Memory in KiB. Default 19,456. */
  readonly memoryCost?: number;
  /** Passes over that memory. Default 2. */
  readonly timeCost?: number;
  /** Lanes. Default 1. */
  readonly parallelism?: number;
}

/** The cost in use, and what is needed to read the hashes of another framework. */
export interface PasswordVerifyOptions extends PasswordHashOptions {
  /** The `hmac_key` of the Emmett or web2py application that made the hashes. */
  readonly hmacKey?: string;
}

/** A cost with nothing left out. */
export type Cost = Required<PasswordHashOptions>;

const defaults: Cost = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const most: Cost = { memoryCost: 2_097_152, timeCost: 64, parallelism: 64 };
const costNames = Object.keys(defaults) as (keyof Cost)[];

/** What is wrong with a cost, if anything. */
export function costProblem(cost: Cost): string | undefined {
  const least: Cost = { memoryCost: 8 * cost.parallelism, timeCost: 1, parallelism: 1 };
  const name = costNames.findLast(
    (key) => !Number.isInteger(cost[key]) || cost[key] < least[key] || cost[key] > most[key],
  );
  return name && `The option "${name}" must be a whole number from ${least[name]} to ${most[name]}`;
}

/** Checks the options and gives the cost that they ask for. */
export function resolveCost(options: PasswordVerifyOptions): Cost {
  // Spread, because `passwords.map(hashPassword)` gives an index in place of the options.
  checkOptions('a hash', { ...options }, [...costNames, 'hmacKey'], { noun: 'password option' });
  if (options.hmacKey !== undefined && typeof options.hmacKey !== 'string') {
    throw new TypeError('The option "hmacKey" must be a string');
  }
  const cost = {
    memoryCost: options.memoryCost ?? defaults.memoryCost,
    timeCost: options.timeCost ?? defaults.timeCost,
    parallelism: options.parallelism ?? defaults.parallelism,
  };
  const problem = costProblem(cost);
  if (problem) throw new RangeError(problem);
  return cost;
}
