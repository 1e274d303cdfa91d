/** One module made of a page's code blocks. */
export interface Example {
  /** Its path within the page's own folder. */
  path: string;
  /** Its text, padded so that every line has the number that it has on the page. */
  lines: string[];
}

/**
 * Turns the `ts` blocks of a page into modules. A block marked `continue` extends the one before
 * it. One marked `file=models.ts` can be imported by others; naming a file again starts a new
 * folder that holds the new text and the latest text of the other named files.
 */
export function extractExamples(markdown: string): Example[] {
  const examples: Example[] = [];
  const named = new Map<string, string[]>();
  let folder = 0;
  let lines: string[] = [];
  let inside = false;

  for (const [index, line] of markdown.split(/\r?\n/).entries()) {
    if (inside) {
      if (line.trim() === '```') inside = false;
      else lines[index] = line;
      continue;
    }
    const marks = /^\s*```(?:ts|typescript)\b(.*)/.exec(line)?.[1];
    if (marks === undefined) continue;
    inside = true;
    if (/\bcontinue\b/.test(marks)) continue;

    lines = [];
    const file = /\bfile=(\S+)/.exec(marks)?.[1];
    if (file !== undefined && named.delete(file)) {
      folder += 1;
      for (const [other, text] of named) examples.push({ path: `${folder}/${other}`, lines: text });
    }
    if (file !== undefined) named.set(file, lines);
    examples.push({ path: `${folder}/${file ?? `line-${index + 1}.ts`}`, lines });
  }
  return examples;
}
