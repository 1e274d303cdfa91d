import { sql } from 'kysely';
import type { Sql } from '../dialects/dialect.js';
import { boolCodec } from '../fields/scalar-codecs.js';
import type { GeoColumn } from '../geo/column.js';
import { geoFilter, geoFilterKeys } from '../geo/operators.js';
import { asBadInput } from './bad-input.js';
import {
  type Comparison,
  compare,
  contains,
  isIn,
  isNull,
  matchRegexp,
  matchText,
  OperandError,
  requireKind,
} from './conditions.js';
import { and, not, type SqlNode, volatileNode } from './node.js';

type Operator = (subject: SqlNode, operand: unknown) => SqlNode;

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
  return and(ordered('gte')(subject, operand[0]), ordered('lte')(subject, operand[1])) as SqlNode;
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
  (key: string): Operator =>
  (subject, operand) => {
    requireKind(subject, ['geo'], 'geometry and geography');
    const column = subject.codec.geo as GeoColumn;
    try {
      // Built once here so that a bad operand is refused now, and not when the query runs.
      geoFilter('postgres', key, column, sql`null`, operand);
    } catch (error) {
      throw error instanceof TypeError
        ? asBadInput(new OperandError(subject, error.message))
        : error;
    }
    return volatileNode(boolCodec, [subject], ([shape], { connection }) =>
      geoFilter(connection.engine, key, column, shape as Sql, operand),
    );
  };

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
  ...geoFilterKeys.map((key): [string, Operator] => [key, spatial(key)]),
]);
