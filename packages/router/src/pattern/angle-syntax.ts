import type { ConverterRegistry } from '../converters/registry.js';
import type { Token, Variable } from './variable.js';

// Parentheses around plain text, with no "?" after them, are text themselves: `/<title>_(film)`.
const LEXEME = /<[^<>]*>|\([^()<>/\\?]*\)(?!\?)|\)\?|\\.|\/[:*](?=[\p{ID_Start}_$])|\{\/|./gsu;
const VARIABLE = /^<(?:(\w+)(?:\((.*)\))?:)?([\p{ID_Start}_$][\p{ID_Continue}$]*)>$/su;

function parseVariable(source: string, converters: ConverterRegistry): Variable {
  const [, type = 'string', args, name] = VARIABLE.exec(source) ?? [];
  if (name === undefined) {
    throw new TypeError(`Cannot read ${source}: write <name>, <int:name> or <int(min=1):name>`);
  }
  return { name, source, colonSyntax: false, ...converters.resolve(type, args) };
}

function parseLiteral(lexeme: string): string {
  if (lexeme.startsWith('\\') && lexeme.length > 1) return lexeme.slice(1);
  if (['/:', '/*', '{/'].includes(lexeme)) {
    throw new TypeError('One pattern cannot mix <name> or (...)? with :name, *name or {...}');
  }
  if ('<>)?\\'.includes(lexeme)) {
    throw new TypeError(`Unexpected "${lexeme}": put a backslash before it if it is literal`);
  }
  return lexeme;
}

/** Parses a pattern with `<converter(arguments):name>` variables and `(...)?` groups. */
export function parseAngleSyntax(pattern: string, converters: ConverterRegistry): Token[] {
  const enclosing: Token[][] = [];
  let tokens: Token[] = [];
  for (const [lexeme] of pattern.matchAll(LEXEME)) {
    if (lexeme === '(') {
      enclosing.push(tokens);
      tokens = [];
    } else if (lexeme === ')?') {
      const outer = enclosing.pop();
      if (!outer) throw new TypeError('A ")?" closes no group');
      tokens = [...outer, tokens];
    } else if (lexeme.startsWith('<') && lexeme.endsWith('>')) {
      tokens.push(parseVariable(lexeme, converters));
    } else {
      tokens.push(parseLiteral(lexeme));
    }
  }
  if (enclosing.length > 0) throw new TypeError('Close each optional group with ")?"');
  return tokens;
}
