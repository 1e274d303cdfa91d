import { describeEngines, startProxy } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { password, startDemo, weppy } from './fixtures/demo.js';

const messages = '/api/v1/messages';
const seeded = 12;
const total = async (client) => (await client.get(messages)).json().meta.total_objects;
const post = (client, text) => client.post(messages, { json: { text } });

it('takes 200 writers at once on two workers and one SQLite file', async () => {
  const demo = await startDemo({}, ['--workers', '2']);
  const otter = await demo.login('otter');
  const answers = await Promise.all(Array.from({ length: 200 }, (_, n) => post(otter, `No. ${n}`)));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  expect(await total(otter)).toBe(seeded + 200);
});

describeEngines(
  'several processes',
  (engine) => {
    it('migrate once, and agree on logins, logouts, bans and throttles', async () => {
      const env = { DATABASE_URL: await engine.createDatabase(), SECRET: 's'.repeat(32) };
      const [a, b] = await Promise.all([startDemo(env), startDemo(env)]);
      expect((a.output + b.output).match(/Sample moderator/g)).toHaveLength(1);
      expect(await total(b.visitor())).toBe(seeded);

      async function loginAtBoth(name) {
        const [atA, atB] = [await a.login(name), b.visitor()];
        atB.cookies.set('weppy_session', atA.cookies.get('weppy_session'));
        expect((await post(atB, 'Hello')).status).toBe(201);
        return [atA, atB];
      }
      const [otterAtA, otterAtB] = await loginAtBoth('otter');
      await otterAtA.post('/account/logout');
      expect((await post(otterAtB, 'Hello')).status).toBe(401);

      const [, wrenAtB] = await loginAtBoth('wren');
      await (await a.login('heron')).post('/moderation/people/3/ban');
      expect((await post(wrenAtB, 'Hello')).status).toBe(401);

      const attempt = (demo, password) =>
        demo.visitor().post('/account/login', { form: { email: 'otter@example.com', password } });
      for (let n = 0; n < 10; n++) await attempt(n % 2 ? a : b, 'wrong guess');
      for (const demo of [a, b]) expect((await attempt(demo, password)).status).toBe(429);
    });
  },
  ['postgres'],
);

describeEngines(
  'under load',
  (engine) => {
    it('answers 503 through an outage, recovers, and finishes its work at SIGTERM', async () => {
      const DATABASE_URL = await engine.createDatabase();
      const proxy = await startProxy(DATABASE_URL);
      const demo = await startDemo({ DATABASE_URL: proxy.url });
      const otter = await demo.login('otter');

      const counts = {};
      const acknowledged = [];
      async function write() {
        // The loop ends when the stopped server refuses the connection.
        for (;;) {
          const answer = await post(otter, 'Again').catch(() => null);
          if (!answer) return;
          counts[answer.status] = (counts[answer.status] ?? 0) + 1;
          if (answer.status === 201) acknowledged.push(answer.json().id);
        }
      }
      const twentyMore = (status) => {
        const goal = (counts[status] ?? 0) + 20;
        return expect.poll(() => counts[status] ?? 0, { timeout: 30_000 }).toBeGreaterThan(goal);
      };
      const writers = Promise.all(Array.from({ length: 8 }, write));
      await twentyMore(201);
      proxy.stop();
      await twentyMore(503);
      proxy.start();
      await twentyMore(201);
      const recovered = acknowledged.length;
      await twentyMore(201);
      demo.stop();
      await writers;
      expect(await demo.exit).toBe(0);
      expect(Object.keys(counts)).toEqual(['201', '503']);

      // A commit cut off by the outage may be stored unacknowledged; one at SIGTERM may not.
      const script = "console.log(JSON.stringify((await Message.all().select()).column('id')))";
      const shell = weppy(['shell', '--eval', script], { DATABASE_URL });
      expect(await shell.exit).toBe(0);
      const stored = JSON.parse(shell.output);
      expect(stored).toEqual(expect.arrayContaining(acknowledged));
      const late = (ids) => new Set(ids.filter((id) => id >= acknowledged[recovered]));
      expect(late(stored)).toEqual(late(acknowledged));
    });
  },
  ['postgres', 'mysql'],
);
