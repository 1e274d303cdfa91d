/** Something amiss on a line. It never quotes the line, which may hold a secret. */
export interface EnvProblem {
  readonly line: number;
  readonly message: string;
  /** A variable would be lost or wrong, so the app must not start. */
  readonly fatal: boolean;
}

/** What a file of variables says. */
export interface EnvFile {
  readonly variables: Map<string, string>;
  readonly problems: EnvProblem[];
}

interface Value {
  readonly text: string;
  /** How many characters of the file it takes. */
  readonly length: number;
  readonly problem?: Omit<EnvProblem, 'line'>;
}

const ASSIGNMENT = /^\s*(?:export\s+)?(?!\$env:)([^\s=]+)\s*=\s*/i;
// Such as `NAME: value`, `NAME value`, `set NAME=value` and `$env:NAME = value`.
const MEANT_AS_ASSIGNMENT = /^\s*(?:[A-Za-z$][^=:]*[=:]|(?:export\s+)?[A-Z][A-Z\d_]+\s+\S)/;
const NOTHING_MORE = /^\s*(?:#|$)/;

const warning = (message: string) => ({ message, fatal: false });
const failure = (message: string) => ({ message, fatal: true });

function restOfLine(text: string, from: number): string {
  const end = text.indexOf('\n', from);
  return text.slice(from, end < 0 ? undefined : end);
}

/** Windows PowerShell redirects output as UTF-16, where every other byte of ASCII is zero. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): { text: string; damaged: boolean } {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), damaged: false };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), damaged: true };
  }
}

function readBare(line: string, before: string): Value {
  const [text = ''] = line.split('#', 1);
  const value = { text: text.trim(), length: line.length };
  if (text === line || /\s$/.test(before + text)) return value;
  return {
    ...value,
    problem: warning('# starts a comment. If it is part of the value, add quotes'),
  };
}

/** Reads the value that starts with the quote at the start of `source`. */
function readQuoted(source: string): Value {
  const quote = source.charAt(0);
  const close = source.indexOf(quote, 1);
  if (close < 0) {
    const line = restOfLine(source, 0);
    const problem = warning('the quote is not closed, so it is taken as part of the value');
    return { text: line.trimEnd(), length: line.length, problem };
  }
  const expand = (text: string): string => (quote === '"' ? text.replaceAll('\\n', '\n') : text);
  const [inside, after] = [source.slice(1, close), restOfLine(source, close + 1)];
  const value = { text: expand(inside), length: close + 1 + after.length };
  // "C:\files\" ends at its second quote, and "a \"#1\" hit" does not.
  if (inside.endsWith('\\') ? /^(?:\s+#|\s*$)/.test(after) : NOTHING_MORE.test(after)) return value;

  const [whole, escaped] =
    new RegExp(String.raw`^${quote}((?:\\[^]|[^\\${quote}])*)${quote}`).exec(source) ?? [];
  if (whole && escaped && NOTHING_MORE.test(restOfLine(source, whole.length))) {
    return { text: expand(escaped.replaceAll(`\\${quote}`, quote)), length: whole.length };
  }
  if (inside.includes('\n') || after.includes(quote)) {
    const fix = 'Close the quote, and write \\ before one that is part of the value';
    return { ...value, problem: failure(`cannot tell where the value ends. ${fix}`) };
  }
  return { ...value, problem: warning('the text after the closing quote is ignored') };
}

/**
 * Reads a `.env` file. Node's `parseEnv` joins a line that it does not understand to the next name,
 * and neither it nor dotenv reports such a line.
 */
export function parseEnvFile(bytes: Uint8Array): EnvFile {
  const decoded = decode(bytes);
  const text = decoded.text.replace(/\r{0,2}\n|\r/g, '\n');
  const file: EnvFile = { variables: new Map(), problems: [] };
  const wrongEncoding = failure('this is not UTF-8 text. Save the file as UTF-8');

  for (let start = 0, line = 1; start < text.length; ) {
    const first = restOfLine(text, start);
    const [head, name] = (!NOTHING_MORE.test(first) && ASSIGNMENT.exec(first)) || [];
    let { length } = first;
    let problem: Value['problem'];
    if (head && name) {
      const rest = first.slice(head.length);
      const value = /^["'`]/.test(rest)
        ? readQuoted(text.slice(start + head.length))
        : readBare(rest, head);
      file.variables.set(name, value.text);
      length = head.length + value.length;
      length += restOfLine(text, start + length).length;
      problem = decoded.damaged && value.text.includes('\ufffd') ? wrongEncoding : value.problem;
    } else if (MEANT_AS_ASSIGNMENT.test(first)) {
      problem = failure('cannot read this line. Write NAME=value, or start a comment with #');
    } else if (!NOTHING_MORE.test(first)) {
      problem = warning('this line is ignored, as it is neither NAME=value nor a # comment');
    }
    const taken = text.slice(start, start + length);
    // UTF-16 that was appended to a UTF-8 file.
    if (taken.includes('\0')) problem = wrongEncoding;
    if (problem) file.problems.push({ line, ...problem });
    line += taken.split('\n').length;
    start += length + 1;
  }
  return file;
}
