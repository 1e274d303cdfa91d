// Checksums are stored, so the words that a text gives here must never change.
import { createHash } from 'node:crypto';

const ignored = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const quoted = /'(?:[^'\\]|\\[\s\S])*'|"(?:[^"\\]|\\[\s\S])*"/y;
const pattern = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/y;
const templatePart = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)/y;
const word = /[\p{ID_Continue}$]+|=>|[\s\S]/uy;
const identifier = /^[\p{ID_Continue}$]+$/u;
const beforePattern = /^(?:[(,=:[!&|?{;+\-*%<>~^]|=>|return|typeof|case|of|in|)$/;

/** A string in one spelling, whichever quotes it had. */
function plainString(text: string): string {
  return `"${text.slice(1, -1).replace(/\\([\s\S])/g, (all, it) => (/['"]/.test(it) ? it : all))}"`;
}

/** JavaScript as its names, signs and literals, without spaces or comments. */
function tokensOf(source: string): string[] {
  const tokens: string[] = [];
  const braces: string[] = [];
  let at = 0;
  const take = (expected: RegExp): string | undefined => {
    expected.lastIndex = at;
    const text = expected.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  };
  while (at < source.length) {
    if (take(ignored)) continue;
    const inTemplate = source[at] === '`' || (source[at] === '}' && braces.at(-1) === '${');
    const string = take(quoted);
    const token =
      (string && plainString(string)) ||
      (inTemplate && take(templatePart)) ||
      (beforePattern.test(tokens.at(-1) ?? '') && take(pattern)) ||
      (take(word) as string);
    if (token.startsWith('}')) braces.pop();
    if (token === '{' || token.endsWith('${')) braces.push(token === '{' ? token : '${');
    tokens.push(token);
  }
  return tokens;
}

/** The places of the brackets that formatters add and remove: around a parameter or a result. */
function optionalBrackets(tokens: readonly string[]): Set<number> {
  const found = new Set<number>();
  const open: number[] = [];
  for (const [end, token] of tokens.entries()) {
    if (token === '(') open.push(end);
    const start = token === ')' ? open.pop() : undefined;
    if (start === undefined) continue;
    const next = tokens[end + 1] ?? ';';
    const isResult = /^(return|=>)$/.test(tokens[start - 1] ?? '') && /^[;,)}]$/.test(next);
    if (isResult || next === '=>') found.add(start).add(end);
  }
  return found;
}

/** Stands for what a migration file says, whatever its layout, comments, quotes and line endings. */
export function checksumOf(source: string): string {
  const tokens = tokensOf(source.replace(/\r\n?/g, '\n'));
  const brackets = optionalBrackets(tokens);
  const kept = tokens.flatMap((token, at) => {
    const next = tokens[at + 1] ?? '';
    if (token === ';' || brackets.has(at) || (token === ',' && /^[)\]}]$/.test(next))) return [];
    const name = token.slice(1, -1);
    return token.startsWith('"') && next === ':' && identifier.test(name) ? name : token;
  });
  return createHash('sha256').update(JSON.stringify(kept)).digest('hex');
}
