import { relative } from 'node:path';
import type { WriteStream } from 'node:tty';

/** Whether a stream is a terminal that wants colour. */
export function hasColors(stream: WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

/** Prints a line of a command's result. */
export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}

/** Prints a line that is no part of the result: a warning, an error or progress. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Prints rows in aligned columns under a heading. */
export function printTable(heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const all = [heading, ...rows];
  const widths = heading.map((_, at) => Math.max(...all.map((row) => row[at]?.length ?? 0)));
  for (const row of all) {
    const line = row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ');
    const bold = row === heading && hasColors(process.stdout);
    print(bold ? `\u001b[1m${line.trimEnd()}\u001b[22m` : line.trimEnd());
  }
}

/** A path as seen from the working folder. */
export function shortPath(path: string): string {
  return relative('.', path) || '.';
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Lets a reader such as `head` leave early without that being an error. */
export function tolerateClosedOutput(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

/** Resolves once all that was printed has left the process. */
export async function flushOutput(): Promise<void> {
  const streams = [process.stdout, process.stderr];
  await Promise.all(streams.map((stream) => new Promise((done) => stream.write('', done))));
}
