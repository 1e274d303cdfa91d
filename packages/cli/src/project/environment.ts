import { existsSync, readFileSync, statSync } from 'node:fs';
import { CliError } from '../command-line/errors.js';
import { note } from '../command-line/output.js';
import { type EnvProblem, parseEnvFile } from './env-file.js';

// One command may load a file several times.
const warnedOf = new Set<string>();

function read(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new CliError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

/**
 * Adds the variables of `.env`, or of another file, to those that the process lacks. `quiet` leaves
 * the warnings to another process of the same command.
 */
export function loadEnvironment(file: string | undefined, { quiet = false } = {}): void {
  const path = file ?? '.env';
  if (!existsSync(path) || statSync(path).isDirectory()) {
    if (file === undefined) return;
    throw new CliError(`--env names ${file}, but there is no such file.`);
  }
  const { variables, problems } = parseEnvFile(read(path));
  const describe = ({ line, message }: EnvProblem): string => `${path}, line ${line}: ${message}.`;
  const fatal = problems.find((problem) => problem.fatal);
  if (fatal) throw new CliError(describe(fatal));
  if (!quiet && !warnedOf.has(path)) {
    for (const problem of problems) note(`Warning: ${describe(problem)}`);
  }
  warnedOf.add(path);
  for (const [name, value] of variables) process.env[name] ??= value;
}
