import { createHash, createHmac, pbkdf2, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

/** A hash made by another framework. */
export interface LegacyHash {
  readonly expected: Buffer;
  /** The digests that the password could have been stored as. */
  derive(password: string, key: string | undefined): Buffer[] | Promise<Buffer[]>;
}

const hexLengths = new Map([
  ['md5', 32],
  ['sha1', 40],
  ['sha224', 56],
  ['sha256', 64],
  ['sha384', 96],
  ['sha512', 128],
]);
const mostIterations = 10_000_000;
const mostScryptMemory = 256 * 1024 * 1024;

function digest(algorithm: string, text: string): Buffer {
  return createHash(algorithm).update(text).digest();
}

/** Emmett and web2py: an HMAC if the application had a key, and a plain hash if it had none. */
function salted(algorithm: string, salt: string, expected: Buffer): LegacyHash | undefined {
  if (hexLengths.get(algorithm) !== expected.length * 2) return undefined;
  return {
    expected,
    derive(password, key): Buffer[] {
      const plain = digest(algorithm, password + salt);
      if (!key) return [plain];
      return [
        plain,
        createHmac(algorithm, key + salt)
          .update(password)
          .digest(),
      ];
    },
  };
}

function stretched(
  algorithm: string,
  rounds: number,
  salt: string,
  expected: Buffer,
): LegacyHash | undefined {
  if (!hexLengths.has(algorithm) || rounds < 1 || rounds > mostIterations) return undefined;
  return {
    expected,
    derive: async (password) => [
      await promisify(pbkdf2)(password, salt, rounds, expected.length, algorithm),
    ],
  };
}

function scrypted(
  [N = 0, r = 0, p = 0]: number[],
  salt: string,
  expected: Buffer,
): LegacyHash | undefined {
  const valid = N > 1 && Number.isInteger(Math.log2(N)) && N < 2 ** (16 * r) && p >= 1 && p <= 16;
  if (!valid || 128 * r * (N + p) > mostScryptMemory) return undefined;
  const options = { N, r, p, maxmem: 2 * mostScryptMemory };
  return {
    expected,
    derive: (password) =>
      new Promise((resolve, reject) => {
        scrypt(password, salt, expected.length, options, (error, key) =>
          error ? reject(error) : resolve([key]),
        );
      }),
  };
}

function withMethod(method: string, salt: string, expected: Buffer): LegacyHash | undefined {
  const emmett = /^pbkdf2\((\d+), ?(\d+), ?(\w+)\)$/.exec(method);
  if (emmett) {
    if (Number(emmett[2]) !== expected.length) return undefined;
    return stretched(emmett[3] ?? '', Number(emmett[1]), salt, expected);
  }
  const werkzeug = /^pbkdf2:(\w+):(\d+)$/.exec(method);
  if (werkzeug) {
    if (hexLengths.get(werkzeug[1] ?? '') !== expected.length * 2) return undefined;
    return stretched(werkzeug[1] ?? '', Number(werkzeug[2]), salt, expected);
  }
  const costs = /^scrypt:(\d+):(\d+):(\d+)$/.exec(method)?.slice(1).map(Number);
  if (costs) return expected.length === 64 ? scrypted(costs, salt, expected) : undefined;
  return salted(method, salt, expected);
}

/** Reads a hash made by Emmett, web2py, flask-peewee or Werkzeug. */
export function readLegacy(hash: string): LegacyHash | undefined {
  const parts = hash.length <= 1024 ? hash.split('$') : [];
  const hex = parts.pop() ?? '';
  if (!/^(?:[0-9a-f]{2}){8,128}$/i.test(hex)) return undefined;
  const expected = Buffer.from(hex, 'hex');
  const [first = '', second = ''] = parts;
  if (parts.length === 0) {
    const [algorithm] = [...hexLengths].find(([, length]) => length === hex.length) ?? [];
    return algorithm === undefined ? undefined : salted(algorithm, '', expected);
  }
  if (parts.length === 1) {
    if (first === '' || hex.length !== hexLengths.get('sha1')) return undefined;
    return { expected, derive: (password) => [digest('sha1', first + password)] };
  }
  return parts.length === 2 ? withMethod(first.toLowerCase(), second, expected) : undefined;
}

/** Checks a password, exactly as given, against such a hash. */
export async function verifyLegacy(
  password: string,
  hash: LegacyHash,
  hmacKey?: string,
): Promise<boolean> {
  const [, prefix = '', secret] = /^(\w+|pbkdf2\([^)]*\)):(.*)$/s.exec(hmacKey ?? '') ?? [];
  const key = hexLengths.has(prefix) || prefix.startsWith('pbkdf2') ? secret : hmacKey;
  const digests = await hash.derive(password, key);
  return digests.some((candidate) => timingSafeEqual(candidate, hash.expected));
}
