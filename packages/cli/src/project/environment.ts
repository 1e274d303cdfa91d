import { existsSync, readFileSync, statSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { CliError } from '../command-line/errors.js';

/** Adds the variables of `.env`, or of another file, to those that the process lacks. */
export function loadEnvironment(file: string | undefined): void {
  const path = file ?? '.env';
  if (!existsSync(path) || statSync(path).isDirectory()) {
    if (file === undefined) return;
    throw new CliError(`--env names ${file}, but there is no such file.`);
  }
  const bytes = readFileSync(path);
  // Windows PowerShell redirects output as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const variables = parseEnv(new TextDecoder(encoding).decode(bytes));
  for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
}
