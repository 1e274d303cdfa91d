import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { basic, picture, startDemo, weppy } from './fixtures/demo.js';

const count = ({ text }) => text.match(/<article/g)?.length ?? 0;

it('has a migration for every change to its models', async () => {
  const command = weppy(['migrations', 'generate', '--check']);
  expect(await command.exit, command.output).toBe(0);
});

it('seeds once, and keeps logins and promotions across a restart', async () => {
  const env = { DATA_DIR: scratchFolder() };
  const first = await startDemo(env);
  expect(first.output).toContain('Sample moderator');
  const cookie = (await first.login('otter')).cookies.get('weppy_session');
  first.stop();
  expect(await first.exit).toBe(0);
  expect(await weppy(['promote', 'Otter'], env).exit).toBe(0);

  const second = await startDemo(env);
  expect(second.output).not.toContain('Sample moderator');
  const otter = second.visitor();
  otter.cookies.set('weppy_session', cookie);
  expect((await otter.get('/moderation')).text).toContain('Ban wren');
});

describeEngines('the demo', (engine) => {
  it('serves its pages and both APIs', async () => {
    const demo = await startDemo({ DATABASE_URL: await engine.createDatabase() });
    const visitor = demo.visitor();
    const [heron, otter] = [await demo.login('heron'), await demo.login('otter')];

    // Reading, paging and searching.
    const home = await visitor.get('/');
    expect(count(home)).toBe(10);
    expect(home.text).toContain('&lt;script&gt;alert(1)');
    expect(count(await visitor.get('/?page=2'))).toBe(2);
    expect((await visitor.get('/?page=x')).status).toBe(400);
    expect(count(await visitor.get('/search?q=+STONE'))).toBe(3);
    expect(count(await visitor.get('/search?q=%25'))).toBe(0);
    expect((await visitor.get('/search?q=%00')).status).toBe(400);
    expect((await visitor.get('/it/')).text).toContain('Iscriviti');
    expect((await visitor.get('/people/nobody')).status).toBe(404);
    expect((await visitor.get('/write')).url).toContain('/account/login?_next=/write');

    // Following, twice over.
    expect(count(await otter.get('/following'))).toBe(0);
    await Promise.all([1, 2].map(() => otter.post('/people/heron/follow')));
    expect((await visitor.get('/people/Heron')).text).toContain('1 follower ');
    expect(count(await otter.get('/following'))).toBe(4);
    expect((await heron.get('/notices')).text.match(/@otter followed you/g)).toHaveLength(1);
    await (await demo.login('wren')).post('/people/heron/unfollow');
    expect(count(await otter.get('/following'))).toBe(4);
    expect((await otter.get('/notices')).text).not.toContain('followed you');
    await otter.post('/people/heron/unfollow');
    expect(count(await otter.get('/following'))).toBe(0);

    // Writing, with a picture and a mention.
    const image = new File([picture], 'café.png');
    await otter.post('/write', { form: { text: 'Look, @Heron', image, user: 1, hidden: 'on' } });
    const [message] = (await visitor.get('/api/v1/messages')).json().data;
    expect(message).toMatchObject({ text: 'Look, @Heron', user: 2 });
    expect(Buffer.from((await visitor.get(`/uploads/${message.image}`)).bytes)).toEqual(picture);
    expect((await heron.get('/notices')).text).toContain('Look, @Heron');

    // Only the author may change it, whichever way they come.
    expect((await otter.get('/')).text).toContain(`/messages/${message.id}/edit`);
    expect((await heron.get('/')).text).not.toContain(`/messages/${message.id}/edit`);
    expect((await heron.post(`/messages/${message.id}/delete`)).status).toBe(404);
    const json = { text: 'Changed' };
    expect((await heron.post(`/messages/${message.id}/edit`, { form: json })).status).toBe(404);
    for (const path of [`/api/v1/messages/${message.id}`, `/api/message/${message.id}/`]) {
      expect((await visitor.put(path, { json })).status).toBe(401);
      expect((await visitor.put(path, { json, headers: basic('wren') })).status).toBe(403);
      expect((await heron.delete(path)).status).toBe(403);
      expect((await visitor.put(path, { json, headers: basic('otter') })).status).toBe(200);
    }
    for (const path of [
      '/api/user/',
      '/api/message/?include=user',
      '/api/v1/messages?include=user',
    ]) {
      const { text } = await visitor.get(path);
      expect(text).toContain('"username":"otter"');
      expect(text).not.toMatch(/example\.com|argon2/);
    }

    // Moderation.
    expect((await otter.get('/moderation')).status).toBe(403);
    await heron.post(`/moderation/messages/${message.id}/hide`);
    expect((await visitor.get('/')).text).not.toContain('Changed');
    expect((await visitor.get(`/api/v1/messages/${message.id}`)).status).toBe(404);
    expect((await heron.get('/notices')).text).not.toContain('Changed');
    expect((await visitor.get(`/uploads/${message.image}`)).status).toBe(404);
    expect((await heron.get(`/uploads/${message.image}`)).status).toBe(200);
    await heron.post(`/moderation/messages/${message.id}/show`);
    await otter.post(`/messages/${message.id}/delete`);
    expect((await visitor.get(`/uploads/${message.image}`)).status).toBe(404);
    expect((await heron.post('/moderation/people/1/ban')).text).toContain('cannot be banned');
    expect(demo.output).not.toMatch(/REST .* is open/);
  });
});
