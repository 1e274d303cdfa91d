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

/** Parses a pattern in path-to-regexp's syntax: `:name`, `*name` and `{...}`. */
export function parseColonSyntax(pattern: string, converters: ConverterRegistry): Token[] {
  return parse(pattern).tokens.map((token) => convert(token, converters));
}
