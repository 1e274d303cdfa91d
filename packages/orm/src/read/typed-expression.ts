import { checkOptions } from '../known-options.js';
import {
  contains,
  matchRegexp,
  matchText,
  operandTerm,
  requireKind,
} from '../statement/conditions.js';
import type { Operator } from '../statement/operators.js';
import { integerTerm, operation, type Term, type TermHolder, termOf } from '../statement/term.js';
import { asText } from '../statement/text-like.js';
import type { Codec, StoredKind } from '../values/codec.js';
import { intCodec, textCodec } from '../values/scalar-codecs.js';
import { EngineExpression, expressionOf } from './engine-expression.js';
import type { Condition, Expression } from './expression.js';

/** The options of the operators that match text. */
export interface MatchOptions {
  /** True by default, on every engine. */
  caseSensitive?: boolean;
}

type Text = { readonly '~value': string | null };
type Moment = { readonly '~value': Date | string | null };
type Same<T, Result> = Expression<Result | Extract<T, null>>;

const wrap = <Result>(holder: object, term: Term): Result =>
  expressionOf(holder as TermHolder, term);

function sensitive(options: MatchOptions = {}): boolean {
  checkOptions('A text match', options, ['caseSensitive']);
  return options.caseSensitive ?? true;
}

function text<Result>(holder: object, name: Operator, codec: Codec, ...rest: unknown[]): Result {
  const subject = asText(termOf(holder));
  requireKind(subject, ['string'], 'text');
  const operands = rest.map((input) => asText(operandTerm(subject, input, textCodec)));
  return wrap(holder, operation(name, codec, subject, ...operands));
}

function part<Result>(holder: object, name: Operator, kind: StoredKind): Result {
  requireKind(termOf(holder), [kind, 'datetime'], `${kind} and datetime values`);
  return wrap(holder, operation(name, intCodec, termOf(holder)));
}

/** The operators of text, lists, dates and times. */
export class TypedExpression<T> extends EngineExpression {
  /** Matches a pattern in which `%` is any text, `_` any character, and `\` an escape. */
  like(this: Text, pattern: string, options?: MatchOptions): Condition {
    return wrap(this, matchText('like', termOf(this), pattern, sensitive(options)));
  }

  /** Whether a text has this literal text, or a list this item. */
  contains(
    part: T extends readonly (infer Item)[] ? Item : T extends string ? string : never,
    options?: MatchOptions,
  ): Condition {
    return wrap(this, contains(termOf(this), part, sensitive(options)));
  }

  startsWith(this: Text, start: string, options?: MatchOptions): Condition {
    return wrap(this, matchText('startsWith', termOf(this), start, sensitive(options)));
  }

  endsWith(this: Text, end: string, options?: MatchOptions): Condition {
    return wrap(this, matchText('endsWith', termOf(this), end, sensitive(options)));
  }

  /** Matches a regular expression, in the engine's syntax, anywhere in the text. */
  regexp(this: Text, pattern: string, options?: MatchOptions): Condition {
    return wrap(this, matchRegexp(termOf(this), pattern, sensitive(options)));
  }

  lower(this: Text): Same<T, string> {
    return text(this, 'lower', textCodec);
  }

  upper(this: Text): Same<T, string> {
    return text(this, 'upper', textCodec);
  }

  /** The text without spaces at its ends. */
  trim(this: Text): Same<T, string> {
    return text(this, 'trim', textCodec);
  }

  /** The number of code points. */
  length(this: Text): Same<T, number> {
    return text(this, 'length', intCodec);
  }

  concat(this: Text, ...others: (string | Text)[]): Same<T, string> {
    return text(this, 'concat', textCodec, ...others);
  }

  replace(this: Text, from: string | Text, to: string | Text): Same<T, string> {
    return text(this, 'replace', textCodec, from, to);
  }

  /** The code points from `start` up to but not including `end`, counted from zero. */
  substring(this: Text, start: number, end = 2 ** 30): Same<T, string> {
    if (!(start >= 0 && end >= start && end <= 2 ** 30)) {
      throw new RangeError('substring takes a start of zero or more, and an end not before it.');
    }
    return text(this, 'substring', textCodec, integerTerm(start + 1), integerTerm(end - start));
  }

  /** The year; like the other parts of an instant, in UTC. */
  year(this: Moment): Same<T, number> {
    return part(this, 'year', 'date');
  }

  /** The month, from 1 to 12. */
  month(this: Moment): Same<T, number> {
    return part(this, 'month', 'date');
  }

  day(this: Moment): Same<T, number> {
    return part(this, 'day', 'date');
  }

  hour(this: Moment): Same<T, number> {
    return part(this, 'hour', 'time');
  }

  minutes(this: Moment): Same<T, number> {
    return part(this, 'minutes', 'time');
  }

  /** The whole seconds. */
  seconds(this: Moment): Same<T, number> {
    return part(this, 'seconds', 'time');
  }
}
