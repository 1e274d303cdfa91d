import { sql } from 'kysely';
import type { TextPattern } from '../../statement/conditions.js';
import { accentRanges, accentsFor, lettersOf, spellingsOf } from './case-folding.js';
import type { RegexpSyntax, Sql } from './dialect.js';
import { apply } from './operations.js';
import type { ResolvedDialect } from './resolve-dialect.js';
import type { SqlEngine } from './sql-engine.js';

/** MariaDB cannot compile the regular expression of a much longer pattern. */
const LONGEST_FOLDED = 500;
const LIKE_PIECE = /%+|_|(?:\\.|[^%_\\])+/gsu;
const REGEXP_PIECE =
  /\\Q.*?\\E|\\[pP]\{[^}]*\}|\\.|\[\^?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\P{M}\p{M}*(?<!\p{ASCII})/gsu;

/** Whether a pattern is matched by the same SQL as others of its kind. */
export function hasUsualForm({ syntax, text, caseSensitive }: TextPattern): boolean {
  return caseSensitive || syntax === 'regexp' || text.length <= LONGEST_FOLDED;
}

function anySpelling(letter: string, syntax: RegexpSyntax): string {
  const spellings = spellingsOf(letter);
  const quote = (text: string): string => {
    const quoted = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return text === letter ? quoted : syntax.escape(quoted);
  };
  if (spellings.length === 1) return quote(letter);
  const areSingle = spellings.every((text) => text.length === 1);
  return areSingle ? `[${spellings.map(quote).join('')}]` : `(?:${spellings.map(quote).join('|')})`;
}

/** The regular expression for a LIKE pattern in any letter case and either form of its accents. */
function likeAsRegexp(pattern: string, syntax: RegexpSyntax): string {
  const accent = `[${syntax.escape(accentRanges)}]`;
  const runs = [''];
  for (const [piece] of pattern.matchAll(LIKE_PIECE)) {
    if (piece.startsWith('%')) runs.push('');
    else if (piece === '_') runs[runs.length - 1] += `.${accent}*(?!${accent})`;
    else {
      const letters = lettersOf(piece.replace(/\\(.)/gsu, '$1'));
      const accents = syntax.escape(accentsFor(letters.at(-1) as string).join(''));
      runs[runs.length - 1] += letters.map((letter) => anySpelling(letter, syntax)).join('');
      if (accents) runs[runs.length - 1] += `(?![${accents}])`;
    }
  }
  const end = runs.length > 1 && runs.at(-1) === '' ? '' : '(?!.)';
  if (!end) runs.pop();
  if (runs.length === 2 && runs[0] === '') return `(?s)${runs[1]}${end}`;
  // The earliest place for each run is always the best, so the engine must not go back to try others.
  const later = runs.slice(1).map((run, index) => {
    const isLast = index === runs.length - 2;
    return isLast ? `.*?${run}` : syntax.atomic(`.*?${run}`, index + 1);
  });
  return `(?s)^${runs[0]}${later.join('')}${end}`;
}

function caselessRegexp(pattern: string, syntax: RegexpSyntax): string {
  const anyCase = pattern.replace(/\\([pP])\{L[ult]\}|\\./gs, (piece, sign?: string) =>
    sign ? `\\${sign}{LC}` : piece,
  );
  const spelled = anyCase.replace(REGEXP_PIECE, (piece) =>
    /^[\\[\]^$.*+?(){}|]/.test(piece) ? piece : anySpelling(piece, syntax),
  );
  return spelled.replace(/^(?:\(\?([a-z]+)\))?/, '(?i$1)');
}

/** The values that a text match binds. */
export function matchValues(dialect: ResolvedDialect, pattern: TextPattern): unknown[] {
  const { text, caseSensitive } = pattern;
  const syntax = dialect.regexpSyntax;
  if (pattern.syntax === 'like') {
    const like = dialect.stored.pattern.encode?.(text, { kind: 'pattern' }) ?? text;
    const folds = syntax && !caseSensitive && hasUsualForm(pattern);
    return folds ? [like, likeAsRegexp(text, syntax)] : [like];
  }
  if (syntax) {
    const source = caseSensitive ? text : caselessRegexp(text, syntax);
    return [syntax.translate?.(source) ?? source];
  }
  const lowered = (piece: string): string => (piece.startsWith('\\') ? piece : piece.toLowerCase());
  return [caseSensitive ? text : text.replace(/\\[pP]\{\w*\}|\\.|[^\\]+/gs, lowered)];
}

/** The SQL of a text match, from that of its subject and of the values of `matchValues`. */
export function matchSql(
  engine: SqlEngine,
  pattern: TextPattern,
  subject: Sql,
  values: Sql[],
): Sql {
  const { regexpSyntax: syntax, stored } = engine.dialect;
  const [value, regexp] = values as [Sql, Sql?];
  const lower = (text: Sql): Sql => (pattern.caseSensitive ? text : apply(engine, 'lower', text));
  if (pattern.syntax === 'regexp')
    return apply(engine, 'regexp', syntax ? subject : lower(subject), value);
  const like = apply(engine, 'like', lower(subject), lower(stored.pattern.bind?.(value) ?? value));
  if (!regexp) return like;
  const matches = apply(engine, 'regexp', subject, regexp);
  const tooLong = syntax?.isTooLong?.(subject);
  return tooLong ? sql`(case when ${tooLong} then ${like} else ${matches} end)` : matches;
}
