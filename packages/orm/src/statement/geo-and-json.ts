import { geoCodec, jsonCodec } from '../values/compound-codecs.js';
import { comparableGeo, type GeoColumn } from '../values/geo/column.js';
import { boolCodec, floatCodec, textCodec } from '../values/scalar-codecs.js';
import { requireKind } from './conditions.js';
import { type GeoCall, geoResults, type JsonCall, jsonResults } from './operators.js';
import { type Term, TermHolder, TermOf } from './term.js';

const results = { bool: boolCodec, float: floatCodec, text: textCodec, json: jsonCodec };

/** A GIS operator applied to a shape. A `TypeError` says what is wrong with its arguments. */
export function geoTerm(
  operator: GeoCall['operator'],
  subject: Term,
  given: { other?: unknown; distance?: number; tolerance?: number } = {},
): Term {
  requireKind(subject, ['geo'], 'geometry and geography');
  const column = subject.codec.geo as GeoColumn;
  const second = TermHolder.termOf(given.other);
  const shape = 'other' in given && !second ? comparableGeo(column, given.other) : undefined;
  const amount = given.distance ?? given.tolerance;
  const measure = ['distance', 'tolerance'].find((name) => name in given);
  if (measure && !(Number.isFinite(amount) && (amount as number) >= 0)) {
    throw new TypeError(`The ${measure} must be a number, 0 or more`);
  }
  const kind = geoResults[operator];
  const result = kind === 'geo' ? geoCodec({ ...column, type: 'GEOMETRY' }) : results[kind];
  const operands = second ? [subject, second] : [subject];
  return new TermOf('geo', result, operands, { operator, shape, amount }, operator);
}

/** A JSON operator applied to a JSON value or a list. */
export function jsonTerm(subject: Term, call: JsonCall): Term {
  requireKind(subject, ['json', 'list'], 'JSON');
  return new TermOf('json', results[jsonResults[call.operator]], [subject], call, call.operator);
}
