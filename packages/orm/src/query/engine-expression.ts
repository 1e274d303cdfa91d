import type { Sql } from '../dialects/dialect.js';
import type { Codec } from '../fields/codec.js';
import { geoCodec, jsonCodec } from '../fields/compound-codecs.js';
import { boolCodec, floatCodec, textCodec } from '../fields/scalar-codecs.js';
import type { GeoColumn } from '../geo/column.js';
import { type GeoOperator, geoOperation, geoResults } from '../geo/operators.js';
import type { GeoJsonGeometry } from '../geo/shape.js';
import type { GeoInput, GeoValue } from '../geo/value.js';
import { type JsonOperator, jsonOperation, jsonResults } from '../json-operators.js';
import { requireKind } from './conditions.js';
import type { Condition, Expression } from './expression.js';
import { NodeHolder, type SqlNode, volatileNode } from './node.js';

type Shape = Expression<GeoValue | null, GeoInput | null>;
type Path = string | readonly (string | number)[];

const results = { bool: boolCodec, float: floatCodec, text: textCodec, json: jsonCodec };

/** The expression of the same class as `sibling` that holds a node. */
export function expressionOf<Result>(sibling: NodeHolder, node: SqlNode): Result {
  return new (sibling.constructor as typeof NodeHolder)(node) as Result;
}

function spatial<Result>(
  holder: NodeHolder,
  operator: GeoOperator,
  other?: unknown,
  amount?: number,
): Result {
  const subject = NodeHolder.nodeOf(holder) as SqlNode;
  requireKind(subject, ['geo'], 'geometry and geography');
  const column = subject.codec.geo as GeoColumn;
  const kind = geoResults[operator];
  const result: Codec = kind === 'geo' ? geoCodec({ ...column, type: 'GEOMETRY' }) : results[kind];
  const second = NodeHolder.nodeOf(other);
  const node = volatileNode(result, second ? [subject, second] : [subject], ([a, b], store) =>
    geoOperation(
      store.connection.engine,
      operator,
      column,
      a as Sql,
      b ?? (other as GeoInput),
      amount,
    ),
  );
  return expressionOf(holder, node);
}

function json<Result>(
  holder: NodeHolder,
  operator: JsonOperator,
  operand: unknown,
  options?: { all?: boolean },
): Result {
  const subject = NodeHolder.nodeOf(holder) as SqlNode;
  requireKind(subject, ['json', 'list'], 'JSON');
  const node = volatileNode(results[jsonResults[operator]], [subject], ([value], store) =>
    jsonOperation(store.connection.engine, operator, value as Sql, operand, options),
  );
  return expressionOf(holder, node);
}

/** The operators that only some engines have: GIS, and PostgreSQL's JSON. */
export class EngineExpression extends NodeHolder {
  stAsGeoJson(this: Shape): Expression<GeoJsonGeometry | null> {
    return spatial(this, 'stAsGeoJson');
  }

  stAsText(this: Shape): Expression<string | null> {
    return spatial(this, 'stAsText');
  }

  stX(this: Shape): Expression<number | null> {
    return spatial(this, 'stX');
  }

  stY(this: Shape): Expression<number | null> {
    return spatial(this, 'stY');
  }

  stDistance(this: Shape, other: GeoInput | Shape): Expression<number | null> {
    return spatial(this, 'stDistance', other);
  }

  stSimplify(this: Shape, tolerance: number): Shape {
    return spatial(this, 'stSimplify', undefined, tolerance);
  }

  stSimplifyPreserveTopology(this: Shape, tolerance: number): Shape {
    return spatial(this, 'stSimplifyPreserveTopology', undefined, tolerance);
  }

  stContains(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stContains', other);
  }

  stEquals(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stEquals', other);
  }

  stIntersects(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stIntersects', other);
  }

  stOverlaps(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stOverlaps', other);
  }

  stTouches(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stTouches', other);
  }

  stWithin(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stWithin', other);
  }

  stDWithin(this: Shape, other: GeoInput | Shape, distance: number): Condition {
    return spatial(this, 'stDWithin', other, distance);
  }

  /** `@>`: whether this JSON contains the value. */
  jcontains(value: unknown): Condition {
    return json(this, 'jcontains', value);
  }

  /** `<@`: whether the value contains this JSON. */
  jin(value: unknown): Condition {
    return json(this, 'jin', value);
  }

  /** `?`, `?|` or `?&`: whether this JSON has the key, or any or all of the keys. */
  jhas(keys: string | readonly string[], options?: { all?: boolean }): Condition {
    return json(this, 'jhas', keys, options);
  }

  /** `->`: a member or an item, as JSON. */
  jget(key: string | number): Expression<unknown> {
    return json(this, 'jget', key);
  }

  /** `->>`: a member or an item, as text. */
  jgetv(key: string | number): Expression<string | null> {
    return json(this, 'jgetv', key);
  }

  /** `#>`: the value at a path, as JSON. */
  jpath(path: Path): Expression<unknown> {
    return json(this, 'jpath', path);
  }

  /** `#>>`: the value at a path, as text. */
  jpathv(path: Path): Expression<string | null> {
    return json(this, 'jpathv', path);
  }
}
