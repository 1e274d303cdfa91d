// Runs `weppy dev` on a TypeScript app, which must restart when a file that it imports changes.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

// Nothing in a dot-folder is watched unless the app imports it.
mkdirSync('.words');
const say = (word) => writeFileSync('.words/word.ts', `export const word: string = '${word}';`);
say('one');
writeFileSync(
  '.words/app.ts',
  `import { App } from '@weppy/core';
  import { word } from './word.js';
  export const app: App = new App();
  app.get('/', () => word);`,
);

const dev = spawn('node_modules/.bin/weppy', ['dev', '--app', '.words', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
  timeout: 120_000,
});
const seen = [];
for await (const line of createInterface(dev.stdout)) {
  const [, url] = /^Listening on (\S+)/.exec(line) ?? [];
  if (!url) continue;
  if (seen.push(await (await fetch(url)).text()) === 1) say('two');
  else dev.kill();
}
assert.deepEqual(seen, ['one', 'two']);
