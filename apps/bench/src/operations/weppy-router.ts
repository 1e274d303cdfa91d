import { type RouteMatch, Router } from '@weppy/router';
import type { Operation, Setup } from '../harness/contender.js';
import { pathsFor, patterns } from './route-table.js';

/** Matching with weppy's router, which also checks and converts the integer. */
export function start({ size }: Setup): Operation<string, RouteMatch<number>> {
  const router = new Router<number>();
  for (const [index, pattern] of patterns(size, '<int:id>', '<slug>').entries()) {
    router.add(pattern, index, { methods: ['GET'] });
  }
  return {
    input: pathsFor(size),
    run: (path) => router.match('GET', path),
    answer: (match) => match.status === 200 && [match.value, Object.values(match.params).join()],
  };
}
