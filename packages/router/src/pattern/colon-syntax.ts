import { type Token as LibraryToken, parse } from 'path-to-regexp';
import type { ConverterRegistry } from '../converters/registry.js';
import type { Token } from './variable.js';

function convert(token: LibraryToken, converters: ConverterRegistry): Token {
  if (token.type === 'text') return token.value;
  if (token.type === 'group') return token.tokens.map((inner) => convert(inner, converters));
  const [sign, type] = token.type === 'param' ? [':', 'string'] : ['*', 'path'];
  const { name } = token;
  return { name, source: sign + name, colonSyntax: true, ...converters.resolve(type) };
}

/** The fix for the spellings that older routers took. */
function fixFor(pattern: string): string {
  if (/\*(\/|$)/.test(pattern)) return 'name the wildcard, as in /files/*rest';
  if (/:\w+\?/.test(pattern)) return 'put an optional part in braces, as in /users{/:id}';
  if (/:\w+\(/.test(pattern)) return 'use a converter, as in /users/<int:id>';
  if (/:\w+\+/.test(pattern)) return 'use a wildcard for several segments, as in /files/*rest';
  return 'put a backslash before a special character that is literal';
}

// The library reserves ( ) [ ] + and !. After a variable or a group they are an older router's
// modifiers, which it is left to refuse; anywhere else they can only be text.
const KEPT_OR_RESERVED =
  /\\.|(?:[:*](?:"(?:\\.|[^"\\])*"|[\p{ID_Continue}$]*)|\})[()[\]+!]?|([()[\]+!])/gsu;

function escapeReserved(pattern: string): string {
  return pattern.replace(KEPT_OR_RESERVED, (text, reserved) => (reserved ? `\\${text}` : text));
}

function tokensOf(pattern: string): readonly LibraryToken[] {
  try {
    return parse(escapeReserved(pattern)).tokens;
  } catch (cause) {
    const fix = fixFor(pattern);
    throw new TypeError(`${(cause as Error).message.split(':', 1)[0]}: ${fix}`, { cause });
  }
}

/** Parses a pattern in path-to-regexp's syntax: `:name`, `*name` and `{...}`. */
export function parseColonSyntax(pattern: string, converters: ConverterRegistry): Token[] {
  return tokensOf(pattern).map((token) => convert(token, converters));
}
