import type { SessionLifetime } from './options.js';

/** A message kept for a later page. */
export interface FlashMessage {
  readonly message: string;
  readonly category: string;
}

/** What a cookie holds. Requests share it, so the data stays JSON text and the rest is frozen. */
export interface Contents {
  readonly json: string;
  readonly flashes: readonly FlashMessage[];
  readonly lifetime: Readonly<SessionLifetime> | undefined;
  /** Milliseconds since 1970. */
  readonly expires: number;
}

/** The contents of a missing, unreadable or expired cookie. */
export const emptyContents: Contents = { json: '{}', flashes: [], lifetime: undefined, expires: 0 };

function lostInJson(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (['bigint', 'function', 'symbol'].includes(typeof value)) return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return kind === 'Object' ? undefined : `a ${kind}`;
}

function refuseLoss(key: string, value: unknown): unknown {
  const kind = lostInJson(value);
  if (kind === undefined) return value;
  throw new TypeError(
    `A session holds JSON, so "${key}" cannot be ${kind}. Store text, numbers, booleans, arrays and plain objects.`,
  );
}

/** The data as JSON; throws for a value that JSON would drop or empty. */
export function strictJson(data: object): string {
  return JSON.stringify(data, refuseLoss);
}
