import { createHash, randomBytes } from 'node:crypto';

/** 256 random bits, fit for a URL or a cookie. */
export const newSecret = (): string => randomBytes(32).toString('base64url');

/** SHA-256 in hex: the only form in which a secret is stored. */
export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The moment that many seconds from now. */
export const inSeconds = (seconds: number): Date => new Date(Date.now() + seconds * 1000);
