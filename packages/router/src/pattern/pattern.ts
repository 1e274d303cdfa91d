import type { ConverterRegistry } from '../converters/registry.js';
import { decodePath, hasDotSegment } from '../path-text.js';
import { parseAngleSyntax } from './angle-syntax.js';
import { parseColonSyntax } from './colon-syntax.js';
import type { Token, Variable } from './variable.js';

/** Variables between literal texts, of which there is always one more; a text may be empty. */
export interface Template {
  readonly texts: readonly string[];
  readonly variables: readonly Variable[];
}

/** A parsed pattern. */
export interface Pattern {
  readonly names: readonly string[];
  /** One template for each choice of optional groups, earlier groups filled first. */
  readonly templates: readonly Template[];
}

const MAX_TEMPLATES = 256;

function expand(tokens: readonly Token[]): (string | Variable)[][] {
  let choices: (string | Variable)[][] = [[]];
  for (const token of tokens) {
    const endings = Array.isArray(token) ? [...expand(token), []] : [[token]];
    choices = choices.flatMap((start) => endings.map((ending) => [...start, ...ending]));
    if (choices.length > MAX_TEMPLATES) {
      throw new TypeError(`The optional groups allow more than ${MAX_TEMPLATES} combinations`);
    }
  }
  return choices;
}

/** Lets a pattern spell a character either way, and a lone percent sign stand for itself. */
function decodeLiteral(text: string): string {
  if (text.includes('#')) throw new TypeError('A path has no "#": write %23 for the character');
  return decodePath(text.replace(/%(?![\da-f]{2})/gi, '%25'));
}

function toTemplate(parts: readonly (string | Variable)[]): Template {
  const texts = [''];
  const variables: Variable[] = [];
  for (const part of parts) {
    if (typeof part === 'string') {
      texts[variables.length] += part;
    } else {
      variables.push(part);
      texts.push('');
    }
  }
  // `(/<lang>)?` without its group is the root.
  return { texts: parts.length === 0 ? ['/'] : texts.map(decodeLiteral), variables };
}

function checkTemplate({ texts, variables }: Template): void {
  const outline = texts.join('x');
  if (!outline.startsWith('/')) throw new TypeError('A pattern must start with "/"');
  if (outline.includes('//') || hasDotSegment(outline)) {
    throw new TypeError('A pattern cannot have an empty, "." or ".." segment');
  }
  for (const [index, { name }] of variables.entries()) {
    if (name === '__proto__') throw new TypeError('A variable cannot be named __proto__');
    if (variables.findIndex((other) => other.name === name) !== index) {
      throw new TypeError(`The variable "${name}" appears twice`);
    }
  }
}

function namesIn(token: Token): string[] {
  if (typeof token === 'string') return [];
  return Array.isArray(token) ? token.flatMap(namesIn) : [token.name];
}

/** Parses and checks a pattern in either syntax. */
export function parsePattern(source: string, converters: ConverterRegistry): Pattern {
  if (typeof source !== 'string' || source === '') {
    throw new TypeError('A pattern must be a string that starts with "/"');
  }
  const parse = source.includes('<') || source.includes(')?') ? parseAngleSyntax : parseColonSyntax;
  const tokens = parse(source, converters);
  const templates = expand(tokens).map(toTemplate);
  templates.forEach(checkTemplate);
  return { names: [...new Set(namesIn(tokens))], templates };
}

/** Cuts a template at its slashes; the first segment is the empty one before the leading slash. */
export function splitSegments({ texts, variables }: Template): Template[] {
  let segment = { texts: [] as string[], variables: [] as Variable[] };
  const segments = [segment];
  for (const [index, text] of texts.entries()) {
    const [first = '', ...rest] = text.split('/');
    segment.texts.push(first);
    for (const piece of rest) {
      segment = { texts: [piece], variables: [] };
      segments.push(segment);
    }
    const variable = variables[index];
    if (variable) segment.variables.push(variable);
  }
  return segments;
}

/** Counts the variables that span segments. */
export function countSpans({ variables }: Template): number {
  return variables.filter(({ converter }) => converter.multiSegment).length;
}

function joinSegments(left: Template, right: Template): Template {
  const seam = `${left.texts.at(-1)}/${right.texts[0]}`;
  return {
    texts: [...left.texts.slice(0, -1), seam, ...right.texts.slice(1)],
    variables: [...left.variables, ...right.variables],
  };
}

/** Like `splitSegments`, but all from the first spanning variable to the last stays one segment. */
export function matchedSegments(template: Template): Template[] {
  const segments = splitSegments(template);
  const first = segments.findIndex((segment) => countSpans(segment) > 0);
  const last = segments.findLastIndex((segment) => countSpans(segment) > 0);
  if (first === last) return segments;
  const joined = segments.slice(first, last + 1).reduce(joinSegments);
  return segments.toSpliced(first, last + 1 - first, joined);
}
