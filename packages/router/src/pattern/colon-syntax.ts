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
function fixFor(pattern: string): string | undefined {
  if (/\*(\/|$)/.test(pattern)) return 'name the wildcard, as in /files/*rest';
  if (/:\w+\?/.test(pattern)) return 'put an optional part in braces, as in /users{/:id}';
  if (/:\w+\(/.test(pattern)) return 'use a converter, as in /users/<int:id>';
  return undefined;
}

function tokensOf(pattern: string): readonly LibraryToken[] {
  try {
    return parse(pattern).tokens;
  } catch (cause) {
    const fix = fixFor(pattern);
    if (fix === undefined) throw cause;
    throw new TypeError(`${(cause as Error).message.split(':', 1)[0]}: ${fix}`, { cause });
  }
}

/** Parses a pattern in path-to-regexp's syntax: `:name`, `*name` and `{...}`. */
export function parseColonSyntax(pattern: string, converters: ConverterRegistry): Token[] {
  return tokensOf(pattern).map((token) => convert(token, converters));
}
