import { spawnSync } from 'node:child_process';
import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { startDemoByScript } from './fixtures/demo.js';

const messages = '/api/v1/messages';
const hasPnpm = !spawnSync('pnpm', ['--version']).error;

describeEngines('pnpm start', (engine) => {
  it('serves from DATABASE_URL, stops on SIGTERM, and starts again with its data', async (test) => {
    test.skip(!hasPnpm, 'needs pnpm on the PATH');
    const env = { DATABASE_URL: await engine.createDatabase() };
    const first = await startDemoByScript(env);
    const otter = await first.login('otter');
    const texts = Array.from({ length: 10 }, (_, n) => `Pebble ${n} 🪨 for @wren`);
    const answers = await Promise.all(
      texts.map((text) => otter.post(messages, { json: { text } })),
    );
    expect(answers.map(({ status }) => status)).toEqual(texts.map(() => 201));
    first.stop();
    // Its output closes only when the server, several processes below pnpm, has ended.
    await first.exit;
    await expect(first.visitor().get('/')).rejects.toThrow(/ECONNREFUSED|fetch failed/);

    const second = await startDemoByScript(env);
    expect(second.output).not.toContain('Sample moderator');
    const wren = await second.login('wren');
    expect((await wren.get(messages)).json().meta.total_objects).toBe(12 + texts.length);
    for (const path of ['/search?q=PEBBLE', '/notices']) {
      expect((await wren.get(path)).text).toContain(texts[3].replace(' @wren', ''));
    }
  }, 240_000);
});
