import { geoTerm, jsonTerm } from '../statement/geo-and-json.js';
import type { GeoCall, JsonCall } from '../statement/operators.js';
import { type Term, TermHolder, termOf } from '../statement/term.js';
import type { GeoJsonGeometry } from '../values/geo/shape.js';
import type { GeoInput, GeoValue } from '../values/geo/value.js';
import type { Condition, Expression } from './expression.js';

type Shape = Expression<GeoValue | null, GeoInput | null>;
type Path = string | readonly (string | number)[];

/** The expression of the same class as `sibling` that holds a term. */
export function expressionOf<Result>(sibling: TermHolder, term: Term): Result {
  return new (sibling.constructor as typeof TermHolder)(term) as Result;
}

function spatial<Result>(
  holder: TermHolder,
  operator: GeoCall['operator'],
  given?: object,
): Result {
  return expressionOf(holder, geoTerm(operator, termOf(holder), given));
}

function json<Result>(
  holder: TermHolder,
  operator: JsonCall['operator'],
  argument: unknown,
  options?: { all?: boolean },
): Result {
  return expressionOf(holder, jsonTerm(termOf(holder), { operator, argument, all: options?.all }));
}

/** The operators that only some engines have: GIS, and PostgreSQL's JSON. */
export class EngineExpression extends TermHolder {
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
    return spatial(this, 'stDistance', { other });
  }

  stSimplify(this: Shape, tolerance: number): Shape {
    return spatial(this, 'stSimplify', { tolerance });
  }

  stSimplifyPreserveTopology(this: Shape, tolerance: number): Shape {
    return spatial(this, 'stSimplifyPreserveTopology', { tolerance });
  }

  stContains(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stContains', { other });
  }

  stEquals(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stEquals', { other });
  }

  stIntersects(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stIntersects', { other });
  }

  stOverlaps(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stOverlaps', { other });
  }

  stTouches(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stTouches', { other });
  }

  stWithin(this: Shape, other: GeoInput | Shape): Condition {
    return spatial(this, 'stWithin', { other });
  }

  stDWithin(this: Shape, other: GeoInput | Shape, distance: number): Condition {
    return spatial(this, 'stDWithin', { other, distance });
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
