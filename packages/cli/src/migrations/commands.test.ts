import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { describeTerminal } from '../fixtures/terminal.js';
import { blog, project } from '../fixtures/workspace.js';
import { ProgressPrinter } from './progress.js';

function migrating(fields) {
  const app = project({ 'app.ts': blog(fields) });
  return {
    ...app,
    files: () => readdirSync(join(app.folder, 'migrations')),
    async ok(...args) {
      const { code, stdout, stderr } = await app.weppy('migrations', ...args);
      expect(code, stderr).toBe(0);
      return stdout;
    },
  };
}

describe('weppy migrations', () => {
  it('generates, previews, applies, lists, reverts and marks', async () => {
    const { ok, weppy, files } = migrating('title: Field.string()');
    expect(await ok('generate', 'add', 'posts')).toMatch(
      /^Wrote migrations\/\d{14}_add_posts\.mjs/,
    );
    expect(await ok('up', '--dry-run')).toMatch(
      /^-- \d+_add_posts \(up\)\n[\s\S]*create table "posts"/i,
    );
    expect(await weppy('migrations', 'status', '--check')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('0 applied, 1 pending.'),
    });
    expect(await ok('up')).toMatch(
      /^Applying .*\n {2}\[1\/1\] .*posts.*\n {2}done in .*\nApplied 1 migration\./,
    );
    await ok('new', '-m', 'by hand');
    expect(files()).toHaveLength(2);
    expect(await ok('history')).toMatch(/add_posts +\d{4}-.*\n\d+_by_hand +pending\n$/);
    expect(await ok('mark')).toMatch(/^Marked \d+_by_hand as applied/);
    expect(await ok('down', '--all')).toContain('Reverted 2 migrations.');
    const unknown = await weppy('migrations', 'up', '--to', 'nothing');
    expect(unknown).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: .*nothing/) });
    expect(unknown.stderr).not.toContain('    at ');
  }, 120_000);

  it('takes renames, drops and fills as flags, and names them when they are missing', async () => {
    const { ok, weppy, write, files } = migrating('name: Field.string(), old: Field.text()');
    await ok('generate', 'first');
    await ok('up');
    await weppy('shell', '-e', "await Post.insert({ name: 'Kept' })");
    write({ 'app.ts': blog('title: Field.string(), rank: Field.int()') });
    const [refused, check] = await Promise.all([
      weppy('migrations', 'generate'),
      weppy('migrations', 'generate', '--check'),
    ]);
    expect(refused.code).toBe(1);
    expect(refused.stderr).toMatch(/--rename posts\.name=title[\s\S]*--drop posts\.old/);
    expect(check).toMatchObject({ code: 1, stderr: expect.stringContaining('need a migration') });
    expect(files()).toHaveLength(1);
    await ok(
      'generate',
      '--rename',
      'posts.name=title',
      '--drop=posts.old',
      '--fill',
      'posts.rank=7',
    );
    await ok('up');
    const row = await weppy('shell', '-e', 'JSON.stringify(await Post.first())');
    expect(JSON.parse(row.stdout)).toEqual({ id: 1, title: 'Kept', rank: 7 });
  }, 120_000);

  it('keeps adopted tables when going down, unless told to drop them', async () => {
    const { ok, weppy } = migrating('title: Field.string()');
    const shell = (code) => weppy('shell', '-e', code);
    await shell("await db.createTables(), await Post.insert({ title: 'Kept' })");
    await ok('generate', 'adopt');
    await ok('mark');
    expect(await ok('down')).toMatch(/Unmarked \d+_adopt and changed no table.*--drop-marked/);
    await ok('mark');
    await shell("await db.kysely.updateTable('weppy_migrations').set({ origin: null }).execute()");
    expect(await weppy('migrations', 'down')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/table posts is dropped.*--allow-drop.*--unmark/s),
    });
    await ok('down', '--drop-marked');
    expect(await ok('up')).toContain('Applied 1 migration.');
  }, 120_000);

  it('warns of a database that differs from the models, and of a file that was edited', async () => {
    const { ok, weppy, write, files, folder } = migrating('title: Field.string()');
    await ok('generate', 'adopt');
    expect(await weppy('migrations', 'mark')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Marked'),
      stderr: expect.stringContaining('- The table posts of Post does not exist.'),
    });
    const path = join('migrations', files()[0]);
    write({ [path]: readFileSync(join(folder, path), 'utf8').replace('255', '99') });
    const [status, up] = await Promise.all([ok('status'), weppy('migrations', 'up')]);
    expect(status).toMatch(/Edited after it was applied: \d+_adopt/);
    expect(up).toMatchObject({ code: 0, stderr: expect.stringContaining('_adopt was edited') });
    expect(await ok('accept')).toMatch(/^Accepted the edit of \d+_adopt/);
  }, 120_000);

  it('shows a sign of life during a long step', () => {
    vi.useFakeTimers();
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    onTestFinished(() => {
      vi.useRealTimers();
      write.mockRestore();
    });
    const progress = new ProgressPrinter();
    progress.report({ type: 'step', step: 1, steps: 2, description: 'add index' });
    vi.advanceTimersByTime(5000);
    progress.stop();
    vi.advanceTimersByTime(5000);
    expect(write.mock.calls.flat()).toEqual([
      '  [1/2] add index\n',
      '  still running after 5.0 s\n',
    ]);
  });
});

describeTerminal('weppy migrations generate on a terminal', () => {
  it('asks about each loss, and writes nothing when given up', async () => {
    const { ok, write, files, terminal } = migrating('name: Field.string(), old: Field.text()');
    await ok('generate', 'first');
    write({ 'app.ts': blog('title: Field.string()') });

    const interrupted = terminal('migrations', 'generate');
    await interrupted.until(/Which\? /);
    interrupted.child.stdin.write('\u0003');
    expect(await interrupted.ended).toBe(1);
    expect(interrupted.output).toContain('No migration was written.');
    expect(files()).toHaveLength(1);

    const run = terminal('migrations', 'generate', 'second');
    await run.until(
      /posts\.name is no longer in the models\.\s+1\) rename it to title[\s\S]*Which\? /,
    );
    run.child.stdin.write('7\r');
    await run.until(/Which\? [\s\S]*Which\? /);
    run.child.stdin.write('1\r');
    await run.until(/Drop the column posts\.old and its data\? \[y\/N\] /);
    run.child.stdin.write('Y\r');
    expect(await run.ended).toBe(0);
    expect(run.output).toMatch(/Wrote [\s\S]*rename.*name.*title[\s\S]*drop.*old/i);
    expect(files()).toHaveLength(2);
  });
});

describeTerminal('weppy migrations down on a terminal', () => {
  it('asks before it drops data', async () => {
    const { ok, weppy, terminal } = migrating('title: Field.string()');
    await ok('generate', 'first');
    await ok('up');
    await weppy('shell', '-e', "await Post.insert({ title: 'Kept' })");
    for (const [answer, code, outcome] of [
      ['', 1, 'Nothing was reverted.'],
      ['y', 0, 'Reverted 1 migration.'],
    ]) {
      const run = terminal('migrations', 'down');
      await run.until(/the table posts is dropped with its data\s+Drop it\? \[y\/N\] /);
      run.child.stdin.write(`${answer}\r`);
      expect(await run.ended).toBe(code);
      expect(run.output).toContain(outcome);
    }
  });
});
