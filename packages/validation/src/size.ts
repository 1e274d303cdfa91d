import { checkRuleOptions, mistake } from './mistakes.js';

/** An exact count, or bounds on a count; `range` includes its start and excludes its end. */
export type Size =
  | number
  | { gt?: number; gte?: number; lt?: number; lte?: number; range?: readonly [number, number] };

/** The smallest and the largest count that a size allows. */
export interface Span {
  min: number;
  max: number;
}

/** Turns a size into inclusive bounds; `ceiling` stands in for a missing upper bound. */
export function spanOf(owner: string, size: Size, ceiling: number): Span {
  const bounds = typeof size === 'number' ? { gte: size, lte: size } : size;
  checkRuleOptions(owner, bounds, ['gt', 'gte', 'lt', 'lte', 'range']);
  const { gt, gte, lt, lte, range } = bounds;
  if (range !== undefined && !(Array.isArray(range) && range.length === 2)) {
    mistake(`"range" of "${owner}" takes [start, end].`);
  }
  for (const bound of [gt, gte, lt, lte, ...(range ?? [])]) {
    if (bound !== undefined && bound !== Infinity && !Number.isInteger(bound)) {
      mistake(`the bounds of "${owner}" are whole numbers, not ${String(bound)}.`);
    }
  }
  const open = lt === undefined && lte === undefined && range === undefined;
  const min = Math.max(0, (gt ?? -1) + 1, gte ?? 0, range?.[0] ?? 0);
  const end = Math.min(lt ?? Infinity, range?.[1] ?? Infinity);
  const max = open ? ceiling : Math.min(end - 1, lte ?? Infinity);
  if (min > max) {
    const fix = open ? `Without an upper bound it is ${max}: add "lte".` : 'Widen its bounds.';
    mistake(`no value can satisfy "${owner}" from ${min} to ${max}. ${fix}`);
  }
  return { min, max };
}
