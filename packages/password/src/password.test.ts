import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  hashPassword,
  isPasswordHash,
  maxPasswordLength,
  needsRehash,
  verifyPassword,
} from './index.js';

const frozen = (name) =>
  JSON.parse(readFileSync(new URL(`fixtures/frozen/${name}`, import.meta.url), 'utf8'));
const cheap = { memoryCost: 8, timeCost: 1 };

describe('argon2id', () => {
  it('salts each hash, and accepts only its password', async () => {
    const [hash, again] = await Promise.all([hashPassword('secret'), hashPassword('secret')]);
    expect(hash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
    expect(again).not.toBe(hash);
    expect(await verifyPassword('secret', hash)).toBe(true);
    for (const wrong of ['Secret', 'secret ', 'secret\0', '', hash]) {
      expect(await verifyPassword(wrong, hash)).toBe(false);
    }
  });

  it('opens a hash stored by the first release', async () => {
    const { password, hash } = frozen('argon2id.json');
    expect(await verifyPassword(password, hash)).toBe(true);
    expect(await verifyPassword(password.normalize('NFKD'), hash)).toBe(true);
  });

  it("opens the reference implementation's test vector", async () => {
    const hash =
      '$argon2id$v=19$m=65536,t=2,p=1$c29tZXNhbHQ$CTFhFdXPJO1aFaMaO6Mm5c8y7cJHAph8ArZWb2GRPPc';
    expect(await verifyPassword('password', hash)).toBe(true);
  });

  it('accepts any text in any normalisation form', async () => {
    const form = fc.constantFrom('NFC', 'NFD', 'NFKC', 'NFKD');
    const property = fc.asyncProperty(
      fc.string({ unit: 'grapheme' }),
      form,
      form,
      async (text, a, b) => {
        const hash = await hashPassword(text.normalize(a), cheap);
        expect(await verifyPassword(text.normalize(b), hash)).toBe(true);
        expect(await verifyPassword(`${text}\0`, hash)).toBe(false);
      },
    );
    await fc.assert(property, { seed: 1 });
  });

  it('leaves the event loop free', async () => {
    let turns = 0;
    await hashPassword('load the module', cheap);
    const timer = setInterval(() => turns++, 0);
    await hashPassword('secret', { timeCost: 12 }).finally(() => clearInterval(timer));
    expect(turns).toBeGreaterThan(0);
  });

  it('asks for a rehash only when the hash is cheaper than wanted', async () => {
    const { hash } = frozen('argon2id.json');
    expect(needsRehash(hash)).toBe(false);
    expect(needsRehash(hash, cheap)).toBe(false);
    expect(needsRehash(hash, { timeCost: 3 })).toBe(true);
    expect(needsRehash(hash.replace('argon2id', 'argon2i'))).toBe(true);
    expect(needsRehash(await hashPassword('x', cheap))).toBe(true);
  });
});

// The vectors were computed with Python's hashlib and hmac.
describe.each(frozen('legacy-hashes.json'))('$format', ({ password, hash, hmacKey }) => {
  it('verifies, and asks for a rehash', async () => {
    const options = { ...cheap, hmacKey };
    expect(await verifyPassword(password, hash, options)).toBe(true);
    expect(await verifyPassword(password.normalize('NFD'), `${hash} `, options)).toBe(true);
    expect(await verifyPassword('wrong', hash, options)).toBe(false);
    const keyless = !hmacKey || hash.startsWith('pbkdf2');
    expect(await verifyPassword(password, hash, { ...cheap, hmacKey: 'another' })).toBe(keyless);
    expect([isPasswordHash(hash), needsRehash(hash)]).toEqual([true, true]);
  });
});

describe('bad input', () => {
  it.each([
    null,
    '',
    'secret',
    'sha512$salt$',
    'pbkdf2(1000,0,sha512)$salt$',
    `pbkdf2(999999999999,20,sha512)$salt$${'0'.repeat(40)}`,
    `pbkdf2(1000,20,constructor)$salt$${'0'.repeat(40)}`,
    `scrypt:1073741824:8:1$salt$${'0'.repeat(128)}`,
    `scrypt:1000:8:1$salt$${'0'.repeat(128)}`,
    `scrypt:1024:0:1$salt$${'0'.repeat(128)}`,
    `$argon2id$v=19$m=99999999,t=2,p=1$c29tZXNhbHQ$${'A'.repeat(43)}`,
  ])('matches nothing with the hash %j', async (hash) => {
    expect(await verifyPassword('secret', hash, cheap)).toBe(false);
    expect(await verifyPassword('', hash, cheap)).toBe(false);
    expect(isPasswordHash(hash)).toBe(false);
  });

  it('never accepts or throws for a damaged hash', async () => {
    const hashes = [await hashPassword('right', cheap), frozen('legacy-hashes.json')[1].hash];
    const edit = fc.tuple(
      fc.constantFrom(...hashes),
      fc.nat(100),
      fc.constantFrom('', '$', '0', 'z', '='),
    );
    const property = fc.asyncProperty(edit, async ([hash, at, text]) => {
      const damaged = hash.slice(0, at) + text + hash.slice(at + 1);
      expect(await verifyPassword('wrong', damaged, cheap)).toBe(false);
    });
    await fc.assert(property, { seed: 2, numRuns: 400 });
  });

  it('refuses a password that is too long, or is not text', async () => {
    const longest = 'x'.repeat(maxPasswordLength);
    const hash = await hashPassword(longest, cheap);
    expect(await verifyPassword(longest, hash)).toBe(true);
    expect(await verifyPassword(`${longest}x`, hash)).toBe(false);
    expect(await verifyPassword(undefined, hash)).toBe(false);
    expect(await verifyPassword('\ud800', await hashPassword('\ufffd', cheap))).toBe(false);
    await expect(hashPassword(`${longest}x`)).rejects.toThrow('at most 1024');
    await expect(hashPassword('a\ud800')).rejects.toThrow('valid Unicode');
    await expect(hashPassword(42)).rejects.toThrow('must be a string');
  });

  it('names a wrong option', async () => {
    await expect(hashPassword('x', { memorycost: 1 })).rejects.toThrow(
      'Unknown password option "memorycost"',
    );
    await expect(hashPassword('x', { timeCost: 0 })).rejects.toThrow(
      '"timeCost" must be a whole number from 1',
    );
  });
});
