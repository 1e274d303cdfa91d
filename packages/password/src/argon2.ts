import { type Cost, costProblem } from './options.js';

/** What an argon2 hash says of itself. */
export interface Argon2Header extends Cost {
  /** Whether it is argon2id, version 19. */
  readonly current: boolean;
}

const format =
  /^\$argon2(id|i|d)\$v=(16|19)\$m=(\d{1,8}),t=(\d{1,3}),p=(\d{1,3})\$[A-Za-z0-9+/]{11,64}\$[A-Za-z0-9+/]{16,128}$/;

// The native module loads at first use, so that a program without passwords never pays for it.
const library = (): Promise<typeof import('@node-rs/argon2')> => import('@node-rs/argon2');

/** Reads an argon2 hash, unless it is malformed or asks for an absurd cost. */
export function readArgon2(hash: string): Argon2Header | undefined {
  const match = format.exec(hash);
  if (!match) return undefined;
  const header = {
    current: match[1] === 'id' && match[2] === '19',
    memoryCost: Number(match[3]),
    timeCost: Number(match[4]),
    parallelism: Number(match[5]),
  };
  return costProblem(header) ? undefined : header;
}

/** Hashes with argon2id and a new salt, on the thread pool. */
export async function hashArgon2(password: string, cost: Cost): Promise<string> {
  return (await library()).hash(Buffer.from(password), cost);
}

/** Checks a password against an argon2 hash, on the thread pool. */
export async function verifyArgon2(password: string, hash: string): Promise<boolean> {
  const { verify } = await library();
  return verify(hash, Buffer.from(password)).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'InvalidArg') return false;
    throw error;
  });
}
