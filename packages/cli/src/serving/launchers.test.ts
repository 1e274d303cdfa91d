import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeIf, sourceNodeArguments } from '@weppy/test-support';
import { describe, expect, it } from 'vitest';
import { bin, launch, project } from '../fixtures/workspace.js';
import { factsFromProc, factsFromPs, findLaunchers } from './launchers.js';

const site = `import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { App } from '@weppy/app';
export const app = new App();
const released = async () => { while (!existsSync('release')) await sleep(10); };
app.get('/', () => 'up');
app.get('/slow', async () => {
  console.log('slow began');
  await released();
  return 'finished';
});
app.events.bind('shutdown', () => console.log('shut down'));
app.command('work', async () => {
  process.once('SIGTERM', () => console.log('asked to stop'));
  console.log('work began');
  await released();
});
`;

/** An app with these scripts, in which `weppy` runs this workspace's source. */
function installed(scripts) {
  const node = [process.execPath, ...sourceNodeArguments, bin].map((word) => `'${word}'`).join(' ');
  const app = project({
    'package.json': JSON.stringify({ type: 'module', scripts }),
    'app.js': site,
    '.env': 'PORT=0',
    'node_modules/.bin/weppy': `#!/bin/sh\nexec ${node} "$@"\n`,
  });
  chmodSync(join(app.folder, 'node_modules/.bin/weppy'), 0o755);
  const run = (line) => launch(app.folder, line.split(' ')[0], line.split(' ').slice(1));
  return { ...app, run };
}

const text = async (url) => (await fetch(url, { headers: { connection: 'close' } })).text();
// Long enough for several looks at the launchers, after which nothing should have happened.
const severalPolls = () => sleep(700);

describe('SIGTERM to the package manager', () => {
  const scripts = {
    start: 'weppy serve',
    dev: 'weppy dev 2>&1',
    nested: 'cd . && npm start',
  };

  it.each([
    ['npx --no weppy serve', 1],
    ['npm start -- --workers 2', 2],
    ['npm run dev', 1],
    ['npm run nested', 1],
  ])('stops "%s" gracefully', async (line, processes) => {
    const app = installed(scripts);
    const run = app.run(line);
    const slow = text(`${await run.url()}/slow`);
    await run.until(/slow began/);
    run.child.kill('SIGTERM');
    await severalPolls();
    app.write({ release: '' });
    expect(await slow).toBe('finished');
    // The output closes only when every process that shares it has ended.
    await run.ended;
    expect(run.stdout.match(/shut down/g)).toHaveLength(processes);
  });

  it.each([
    ['alone', 1],
    ['and its whole group', -1],
  ])("%s reaches an app's command", async (_, sign) => {
    const app = installed({});
    const run = app.run('npx --no weppy work');
    await run.until(/work began/);
    process.kill(sign * run.child.pid, 'SIGTERM');
    await run.until(/asked to stop/);
    await severalPolls();
    app.write({ release: '' });
    await run.ended;
    // A shell that hands its process over to the command lets npm's copy of the signal through too.
    const handsOver = spawnSync('sh', ['-c', 'node -p process.ppid']).stdout.includes(process.pid);
    if (sign === 1 || !handsOver) expect(run.stdout).toContain('shut down');
  });
});

it('keeps serving when the script that put it in the background ends', async () => {
  const app = installed({ start: 'weppy serve & read line' });
  const run = app.run('npm start');
  const url = await run.url();
  const exited = new Promise((resolve) => run.child.on('exit', resolve));
  run.child.stdin.end('\n');
  expect(await exited).toBe(0);
  await severalPolls();
  expect(await text(url)).toBe('up');
});

describe('the launchers', () => {
  /** How many of these ancestors, the nearest first, are watched. `!` marks another group. */
  function watched(...commands) {
    const all = ['node weppy', ...commands];
    const factsOf = (pid) =>
      all[pid - 1] && {
        parent: pid + 1,
        group: all[pid - 1].startsWith('!') ? 2 : 1,
        command: all[pid - 1].replace(/^!/, ''),
      };
    return findLaunchers(1, factsOf).length;
  }

  it.each([
    [2, 'sh -c weppy serve', 'npm start', '-bash'],
    [1, 'npm exec weppy serve', 'bash -c cd app; npx weppy serve'],
    [2, '/bin/sh -c tsc && weppy serve >log 2>&1', 'node /opt/yarn-1.22.22.js start'],
    [4, 'sh -c weppy serve', 'node /x/pnpm.cjs start', 'sh -c pnpm start', 'npm exec pnpm'],
    [
      3,
      'node /app/node_modules/.bin/cross-env A=1 weppy',
      'sh -c cross-env A=1 weppy',
      'npm start',
    ],
    [2, 'sh -c weppy serve', 'npm start', 'sh -c nohup npm start &', 'npm run deploy'],
    [0, 'sh -c nohup weppy serve', 'npm start'],
    [0, 'sh -c setsid weppy serve', 'npm start'],
    [0, 'sh -c weppy serve &>log', 'npm start'],
    [0, 'sh -c . ./start.sh', 'npm start'],
    [0, 'bash deploy.sh /usr/bin/npm', 'sh -c bash deploy.sh', 'npm start'],
    [0, 'node deploy.js', 'sh -c node deploy.js', 'npm start'],
    [0, '!node /app/node_modules/.bin/forever start', '!sh -c forever start', '!npm start'],
    [0, 'sh -c weppy serve', '/sbin/init'],
  ])('are %i above %s', (count, ...commands) => {
    expect(watched(...commands)).toBe(count);
  });
});

const hasBoth = existsSync('/proc/self') && !spawnSync('ps').error;
describeIf(hasBoth, 'ps', 'needs /proc and the program "ps"', () => {
  it('says of a process what /proc does', () => {
    expect(factsFromProc(process.pid)).toMatchObject({ parent: process.ppid });
    expect(factsFromPs(process.pid)).toEqual(factsFromProc(process.pid));
  });
});
