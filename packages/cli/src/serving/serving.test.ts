import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { blog, eventually, project } from '../fixtures/workspace.js';

const site = `import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { App } from '@weppy/app';
export const app: App = new App();
app.get('/pid', () => String(process.pid));
app.get('/mode', () => process.env.NODE_ENV);
app.get('/slow', async () => {
  console.log('slow began');
  while (!existsSync('release')) await sleep(10);
  return 'finished';
});
app.events.bind('shutdown', () => console.log('shut down'));
`;

/** Each call opens a connection of its own, which a cluster gives to the next worker. */
function text(url, timeout = 40_000) {
  return new Promise((resolve, reject) => {
    const read = async (response) => resolve((await response.toArray()).join(''));
    get(url, { agent: false, timeout }, read)
      .on('timeout', () => reject(new Error('No answer')))
      .on('error', reject);
  });
}

// A cluster leaves a connection unanswered if it comes at the instant that the last worker closes.
const refused = (url) => eventually(() => expect(text(url, 500)).rejects.toThrow('ECONNREFUSED'));

async function pids(url, count) {
  const seen = new Set();
  await eventually(async () => expect(seen.add(Number(await text(`${url}/pid`))).size).toBe(count));
  return [...seen];
}

describe('weppy serve', () => {
  it.each([
    ['one process', [], 1],
    ['workers', ['--workers', '2'], 2],
  ])('lets requests finish when %s must stop', async (_, flags, processes) => {
    const app = project({ 'app.ts': site, '.env': 'PORT=0' });
    const run = app.start(['serve', ...flags]);
    const url = await run.url();
    expect(await text(`${url}/mode`)).toBe('production');
    const slow = text(`${url}/slow`);
    await run.until(/slow began/);
    // The whole group gets it, as on Ctrl-C.
    process.kill(-run.child.pid, 'SIGINT');
    await refused(`${url}/pid`);
    app.write({ release: '' });
    expect(await slow).toBe('finished');
    expect(await run.ended).toBe(0);
    expect(run.stdout.match(/shut down/g)).toHaveLength(processes);
  });

  it('replaces a crashed worker, and stops them all on SIGTERM', async () => {
    const run = project({ 'app.ts': site }).start(['serve', '-w', '2', '-p', '0']);
    const url = await run.url();
    const [victim, survivor] = await pids(url, 2);
    process.kill(victim, 'SIGKILL');
    await run.until(new RegExp(`Worker ${victim} ended \\(SIGKILL\\)`));
    const after = await pids(url, 2);
    expect(after).toContain(survivor);
    expect(after).not.toContain(victim);
    run.child.kill('SIGTERM');
    expect(await run.ended).toBe(0);
    expect(run.stdout.match(/shut down/g)).toHaveLength(2);
  });

  it('fails once, with the fix, when the port is taken; and migrates when asked', async () => {
    const count = "app.get('/', async () => String(await Post.all().count()));";
    const app = project({ 'app.ts': blog('title: Field.string()', count) });
    await app.weppy('migrations', 'generate');
    const first = app.start(['serve', '--port', '0']);
    const url = await first.url();
    await first.until(/1 migration pending\. Run "weppy migrations up"\./);
    const second = await app.weppy('serve', '-w', '3', '--migrate', '--port', new URL(url).port);
    expect(second.code).toBe(1);
    expect(second.stderr.match(/the port is in use.*--port/g)).toHaveLength(1);
    expect(await text(url)).toBe('0');
  });
});

describe('weppy dev', () => {
  it('says when the models need a migration, and stops on SIGTERM', async () => {
    const app = project({ 'app.ts': blog('title: Field.string()'), 'migrations/.keep': '' });
    const run = app.start(['dev', '--port', '0']);
    await run.until(/The models have changed\. Run "weppy migrations generate"\./);
    run.child.kill('SIGTERM');
    expect(await run.ended).toBe(0);
  });

  it('restarts for source, imports and .env, and outlives a broken app', async () => {
    const app = project({
      'app.ts': `${site}import { word } from './lib/word.js';
import data from './data.json' with { type: 'json' };
app.get('/', () => [word, data.word, process.env.WORD].join());`,
      'lib/word.ts': "export const word: string = 'one';",
      'data.json': '{ "word": "uno" }',
      '.env': 'WORD=eins',
    });
    const run = app.start(['dev', '--port', '0']);
    const url = await run.url();
    const shows = (page) => eventually(async () => expect(await text(url)).toBe(page));
    expect(await text(`${url}/mode`)).toBe('development');
    await shows('one,uno,eins');

    app.write({ 'app.db': '', 'static/site.js': '', 'notes.json': '{}' });
    app.write({ 'lib/word.ts': "export { word } from './deep/new.js';" });
    await run.until(/Waiting for a file to change/);
    app.write({ 'lib/deep/new.ts': "export const word = 'two';" });
    await shows('two,uno,eins');
    app.write({ 'data.json': '{ "word": "due" }' });
    await shows('two,due,eins');
    app.write({ '.env': 'WORD=zwei' });
    await shows('two,due,zwei');
    expect(run.output).not.toMatch(/(app\.db|static|notes\.json).* changed/);

    // Even when the supervisor is killed outright, no server is left behind.
    run.child.kill('SIGKILL');
    await refused(url);
  }, 120_000);
});
