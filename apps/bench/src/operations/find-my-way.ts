import FindMyWay from 'find-my-way';
import type { Operation, Setup } from '../harness/contender.js';
import { pathsFor, patterns } from './route-table.js';

type Match = FindMyWay.FindResult<FindMyWay.HTTPVersion.V1> | null;

/** Matching with find-my-way, whose parameters stay unchecked text. */
export function start({ size }: Setup): Operation<string, Match> {
  const router = FindMyWay();
  for (const [index, pattern] of patterns(size, ':id', ':slug').entries()) {
    router.on('GET', pattern, () => {}, { index });
  }
  return {
    input: pathsFor(size),
    run: (path) => router.find('GET', path),
    answer: (match) => match && [match.store.index, Object.values(match.params).join()],
  };
}
