type Script = () => Promise<unknown>;

const AsyncFunction = (async () => {}).constructor as new (body: string) => Script;

// Only the last few statement boundaries can precede a final expression of any ordinary length.
const MOST_TRIES = 50;

function compile(body: string): Script | undefined {
  try {
    return new AsyncFunction(body);
  } catch {
    return undefined;
  }
}

/** Where a last statement may begin: after a semicolon or a line break, and before a word. */
function statementStarts(code: string): number[] {
  return [...code.matchAll(/[;\n][ \t]*(?=[\w$])|;\s*(?=[[('"`])/g)]
    .filter(({ 0: text, index }) => {
      const line = code.slice(code.lastIndexOf('\n', index) + 1, index);
      return text.startsWith('\n') || !line.includes('//');
    })
    .map(({ 0: text, index }) => index + text.length)
    .slice(-MOST_TRIES)
    .reverse();
}

/** Runs JavaScript that may use `await`, and gives the value of its last expression. */
export function evaluate(source: string): Promise<unknown> {
  const whole = new AsyncFunction(source);
  const code = source.trim().replace(/;$/, '');
  for (const start of [0, ...statementStarts(code)]) {
    const head = code.slice(0, start);
    const script = compile(head) && compile(`${head}\n;return (${code.slice(start)}\n)`);
    if (script) return script();
  }
  return whole();
}
