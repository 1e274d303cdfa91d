import { fork } from 'node:child_process';
import { once } from 'node:events';
import { TestClient } from '@weppy/app';
import { describeEngines, sourceNodeArguments } from '@weppy/test-support';
import { expect, onTestFinished, test } from 'vitest';
import { ann, logIn, sitesOn, whoami } from '../fixtures/harness.js';

async function startProcess(databaseUrl) {
  const script = new URL('../fixtures/serve.ts', import.meta.url);
  const child = fork(script, [databaseUrl], { execArgv: [...sourceNodeArguments] });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  const [url] = await Promise.race([once(child, 'message'), exited]);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1/);
  return url;
}

describeEngines('two processes on one database', (engine) => {
  const site = sitesOn(engine);

  test('agree on logins, logouts, tokens, bans and throttles', async () => {
    const { url, auth, addUser } = await site({ apiTokens: true });
    const user = await addUser();
    const urls = await Promise.all([startProcess(url), startProcess(url)]);
    const [one, other] = urls.map((address) => new TestClient(address));
    const shareCookie = () => other.cookies.set('weppy_session', one.cookies.get('weppy_session'));

    await logIn(one);
    shareCookie();
    expect(await whoami(other)).toBe(ann.email);
    await other.post('/account/logout');
    expect(await whoami(one)).toBe('anonymous');

    await logIn(one);
    const json = { login: ann.email, password: ann.password };
    expect((await one.post('/basic', { json })).text).toBe(ann.email);
    const { token } = await auth.issueToken(user, { name: 'CI' });
    const headers = { authorization: `Bearer ${token}` };
    expect((await one.get('/whoami', { headers })).text).toBe(ann.email);
    await other.post(`/block/${user.id}`);
    expect((await one.get('/whoami', { headers })).text).toBe('anonymous');
    expect(await whoami(one)).toBe('anonymous');
    expect((await one.post('/basic', { json })).text).toBe('refused');

    const guesses = await Promise.all(
      Array.from({ length: 30 }, (_, at) => logIn(at % 2 ? one : other, { password: `try ${at}` })),
    );
    const statuses = guesses.map(({ status }) => status).sort();
    expect(statuses).toEqual([...Array(5).fill(200), ...Array(25).fill(429)]);
  });
});
