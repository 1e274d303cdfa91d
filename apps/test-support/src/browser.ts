import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { describeIf } from './requirements.js';

function findChromium(): string | undefined {
  if (process.env.WEPPY_TEST_CHROMIUM) return process.env.WEPPY_TEST_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** A suite that needs Chromium. */
export function describeBrowser(name: string, body: () => void): void {
  const fix = 'needs Chromium: put it on PATH, or set WEPPY_TEST_CHROMIUM to its executable';
  describeIf(findChromium() !== undefined, name, fix, body);
}

/** Starts a headless Chromium that can reach loopback and nothing else. */
export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
