import type { Context, Pipe } from '@weppy/app';
import { expectTypeOf } from 'vitest';
import { cookieSessions } from './index.js';

declare const ctx: Context<{ id: number }>;

interface Cart {
  items: number[];
}

const sessions = cookieSessions<Cart>({ secret: process.env.SECRET });
const session = await sessions.of(ctx);

expectTypeOf(sessions).toExtend<Pipe>();
expectTypeOf(session.items).toEqualTypeOf<number[] | undefined>();
// @ts-expect-error: not a key of Cart
session.total = 1;
expectTypeOf((await cookieSessions({ secret: [] }).of(ctx)).anything).toBeUnknown();
// @ts-expect-error: the secret is required
cookieSessions({});
