import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { packAll } from './install.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** An npm specifier for each package's tarball. */
    tarballs: Record<string, string>;
  }
}

/** Packs the packages once, for all the checks. */
export async function setup(project: TestProject): Promise<() => void> {
  const folder = mkdtempSync(join(tmpdir(), 'weppy-tarballs-'));
  project.provide('tarballs', await packAll(folder));
  return () => rmSync(folder, { recursive: true });
}
