import { isEmptyValue } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { asText } from '../parsers/text.js';
import type { Bound, RuleContext, Rules } from '../rules.js';
import { integers, type Point, type Scale, scaleOfType, scaleOfValues } from './scale.js';
import { type Attributes, type CompileState, mayBe, type Schema, type Step } from './step.js';

type Bounds = Pick<Rules, 'gt' | 'gte' | 'lt' | 'lte'>;

const SIDES = [
  { key: 'gt', limit: 'min', direction: 1, exclusive: true, keyword: 'exclusiveMinimum' },
  { key: 'gte', limit: 'min', direction: 1, exclusive: false, keyword: 'minimum' },
  { key: 'lt', limit: 'max', direction: -1, exclusive: true, keyword: 'exclusiveMaximum' },
  { key: 'lte', limit: 'max', direction: -1, exclusive: false, keyword: 'maximum' },
] as const;

type Side = (typeof SIDES)[number];

/** A bound whose value is known. */
interface Edge {
  side: Side;
  scale: Scale;
  point: Point;
}

function allows({ side, scale, point }: Edge, place: Point | undefined): boolean {
  if (place === undefined) return false;
  const beyond = scale.compare(place, point) * side.direction;
  return beyond > 0 || (beyond === 0 && !side.exclusive);
}

function trueLimit({ side, scale, point }: Edge): Point {
  return scale.show(scale.nearest?.(point, side.direction, side.exclusive) ?? point);
}

/** Keeps the tighter of two bounds on one side. */
function tightest(edges: Edge[]): Edge[] {
  return (['min', 'max'] as const).flatMap((limit) => {
    const [first, second] = edges.filter(({ side }) => side.limit === limit);
    if (!first) return [];
    return second && allows(first, second.point) ? second : first;
  });
}

function explain(edges: Edge[], failed: Edge): string {
  const inclusive = ({ side, scale }: Edge): boolean => !side.exclusive || !!scale.nearest;
  if (edges.length === 2 && edges.every(inclusive)) return ruleMessages.between;
  if (failed.side.limit === 'min') {
    return inclusive(failed) ? ruleMessages.atLeast : ruleMessages.above;
  }
  return inclusive(failed) ? ruleMessages.atMost : ruleMessages.below;
}

function limitsOf(edges: Edge[]): Record<string, Point> {
  return Object.fromEntries(edges.map((edge) => [edge.side.limit, trueLimit(edge)]));
}

function fixedEdges(given: [Side, Bound][], typed: Scale | undefined): Edge[] {
  const scale = typed ?? scaleOfValues(given.map(([, bound]) => bound));
  const edges = given.flatMap(([side, bound]): Edge[] => {
    if (typeof bound === 'function') return [];
    const point =
      scale.place(bound) ??
      mistake(`"${side.key}" cannot compare this type with ${String(bound)}.`);
    return [{ side, scale, point }];
  });
  const [low, high] = tightest(edges);
  const comparable = low && high && (typed || typeof low.point === 'number');
  if (comparable && !(allows(low, high.point) && allows(high, low.point))) {
    mistake(
      `no value can satisfy both "${low.side.key}" and "${high.side.key}". ` +
        'For alternatives, give "any" a list of rule sets.',
    );
  }
  return tightest(edges);
}

/** The `gt`, `gte`, `lt` and `lte` rules, which act as one. */
export function boundsStep(bounds: Bounds, { type, list }: CompileState): Step | undefined {
  const given = SIDES.flatMap((side): [Side, Bound][] => {
    const bound = bounds[side.key];
    return bound === undefined ? [] : [[side, bound]];
  });
  if (given.length === 0) return undefined;
  if (list) mistake('bounds do not apply to a list. Put them in "each", or use "len".');
  const typed = scaleOfType(type);
  const fixed = fixedEdges(given, typed);
  const constant = typed && given.every(([, bound]) => typeof bound !== 'function');
  const finite = fixed.filter(({ point }) => typeof point === 'string' || Number.isFinite(point));

  /** Gives undefined if a computed bound is not comparable, so that the value is refused. */
  const edgesFor = (value: unknown, context: RuleContext): Edge[] | undefined => {
    if (constant) return fixed;
    const current = given
      .map(([side, bound]) => ({
        side,
        bound: typeof bound === 'function' ? bound(context) : bound,
      }))
      .filter(({ bound }) => !isEmptyValue(bound));
    const values = current.map(({ bound }) => bound);
    const whole = [...values, Number(asText(value))].every(Number.isInteger);
    const scale = typed ?? (whole ? integers : scaleOfValues([...values, value]));
    const edges: Edge[] = [];
    for (const { side, bound } of current) {
      const point = scale.place(bound);
      if (point === undefined) return undefined;
      edges.push({ side, scale, point });
    }
    return tightest(edges);
  };

  return {
    run(value, context): RuleOutcome {
      const edges = edgesFor(value, context);
      if (!edges) return refuse(value, ruleMessages.invalid);
      // After `is` the value is in its standard form, which no locale may read differently.
      const reading = typed ? undefined : context;
      const failed = edges.find((edge) => !allows(edge, edge.scale.place(value, reading)));
      return failed ? refuse(value, explain(edges, failed), limitsOf(edges)) : accept(value);
    },
    limits: (value, context) => limitsOf(edgesFor(value, context) ?? []),
    attributes(): Attributes {
      // A datetime input has no zone, and text inputs have no bounds.
      const native = finite.filter(({ scale, point }) =>
        typed ? type !== 'datetime' : scale.show(point) === Number(point),
      );
      return limitsOf(native);
    },
    schema(sofar): Schema {
      if (!mayBe(sofar, 'integer', 'number')) return {};
      const numeric = finite.filter(({ scale, point }) => scale.show(point) === Number(point));
      return Object.fromEntries(numeric.map(({ side, point }) => [side.keyword, point]));
    },
  };
}
