import { asBadInput } from '../statement/bad-input.js';
import {
  compare,
  contains,
  isIn,
  isNull,
  matchRegexp,
  matchText,
  OperandError,
} from '../statement/conditions.js';
import { geoTerm } from '../statement/geo-and-json.js';
import type { Comparison, GeoCall } from '../statement/operators.js';
import { and, not, type Term } from '../statement/term.js';
import { boolCodec } from '../values/scalar-codecs.js';

type Operator = (subject: Term, operand: unknown) => Term;

const ordered =
  (name: Comparison): Operator =>
  (subject, operand) => {
    if (subject.codec.kind !== 'json') return compare(name, subject, operand);
    throw new OperandError(subject, 'values of this type have no order');
  };

const between: Operator = (subject, operand) => {
  if (!Array.isArray(operand) || operand.length !== 2) {
    throw new OperandError(subject, 'expected a list of two values');
  }
  return and(ordered('gte')(subject, operand[0]), ordered('lte')(subject, operand[1])) as Term;
};

const exists: Operator = (subject, operand) => {
  const { value, error } = boolCodec.parse(operand);
  if (error) {
    const refusal = new OperandError(subject, 'expected true or false');
    throw operand === undefined ? refusal : asBadInput(refusal);
  }
  return isNull(subject, !value);
};

const spatial =
  (operator: GeoCall['operator']): Operator =>
  (subject, operand) => {
    try {
      if (operator !== 'stDWithin') return geoTerm(operator, subject, { other: operand });
      const { geometry, distance } = (operand ?? {}) as { geometry?: unknown; distance?: number };
      if (geometry !== undefined) return geoTerm(operator, subject, { other: geometry, distance });
      throw new TypeError('$geo.dwithin takes { geometry, distance }');
    } catch (error) {
      if (!(error instanceof TypeError) || error instanceof OperandError) throw error;
      throw asBadInput(new OperandError(subject, error.message));
    }
  };

const geoTests = [
  'Contains',
  'Equals',
  'Intersects',
  'Overlaps',
  'Touches',
  'Within',
  'DWithin',
] as const;

const textOperators = (prefix: string, sensitive: boolean): [string, Operator][] => [
  [`${prefix}like`, (subject, text) => matchText('like', subject, text, sensitive)],
  [`${prefix}startsWith`, (subject, text) => matchText('startsWith', subject, text, sensitive)],
  [`${prefix}endsWith`, (subject, text) => matchText('endsWith', subject, text, sensitive)],
  [`${prefix}contains`, (subject, part) => contains(subject, part, sensitive)],
  // Despite its name, this is a search for literal text in the protocol that it comes from.
  [`${prefix}regex`, (subject, part) => contains(subject, part, sensitive)],
  [`${prefix}matches`, (subject, pattern) => matchRegexp(subject, pattern, sensitive)],
];

/** The operators of the object filter that apply to one field, `$not` aside. */
export const filterOperators: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['$eq', (subject, operand) => compare('eq', subject, operand)],
  ['$ne', (subject, operand) => compare('ne', subject, operand)],
  ['$lt', ordered('lt')],
  ['$lte', ordered('lte')],
  ['$le', ordered('lte')],
  ['$gt', ordered('gt')],
  ['$gte', ordered('gte')],
  ['$ge', ordered('gte')],
  ['$between', between],
  ['$in', (subject, operand) => isIn(subject, operand as unknown[])],
  ['$nin', (subject, operand) => not(isIn(subject, operand as unknown[]))],
  ['$exists', exists],
  ...textOperators('$', true),
  ...textOperators('$i', false),
  ...geoTests.map((test): [string, Operator] => [
    `$geo.${test.toLowerCase()}`,
    spatial(`st${test}`),
  ]),
]);
