import { describeBrowser, launchBrowser, startSmtp } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { picture, startDemo } from './fixtures/demo.js';

describeBrowser('the demo in a browser', () => {
  it('takes a visitor from signing up to being banned', { timeout: 240_000 }, async () => {
    const smtp = await startSmtp();
    const demo = await startDemo({ SMTP_URL: smtp.url });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({
      baseURL: demo.url,
      viewport: { width: 360, height: 740 },
    });

    async function submit(values) {
      for (const [name, value] of Object.entries(values)) await page.fill(`[name=${name}]`, value);
      await Promise.all([page.waitForEvent('load'), page.click('main [type=submit]')]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
      return page.innerText('body');
    }
    async function openMailedLink(index) {
      await expect.poll(() => smtp.received.length, { timeout: 30_000 }).toBe(index + 1);
      await page.goto(/http:\S+/.exec(smtp.received[index].text)[0]);
    }
    const email = 'stoat@example.com';
    const file = { name: 'café.png', mimeType: 'image/png', buffer: picture };

    await page.goto('/account/register');
    await submit({ email, username: 'Stoat', password: 'first secret', password2: 'first secret' });
    await page.click('nav >> text=Log in');
    expect(await submit({ email, password: 'first secret' })).toContain('needs verification');
    await openMailedLink(0);
    expect(await submit({ email, password: 'first secret' })).toContain('Log out');

    await page.goto('/account/profile');
    await page.setInputFiles('[name=avatar]', file);
    expect(await submit({ bio: 'Quick.' })).toContain('saved');

    await page.goto('/it/write');
    await page.setInputFiles('[name=image]', { ...file, buffer: Buffer.from('no picture') });
    expect(await submit({ text: 'Ciao\n<b>a tutti</b>' })).toContain('Scegli un’immagine');
    await page.setInputFiles('[name=image]', file);
    expect(await submit({})).toContain('Ciao\n<b>a tutti</b>');
    await page.click('text=Modifica');
    expect(await submit({ text: 'Ciao ancora' })).toContain('Messaggio salvato');
    const widths = await page.$$eval('article img', (all) => all.map((img) => img.naturalWidth));
    expect(widths).toEqual([2, 2]);

    await page.goto('/account/request_reset_password');
    await submit({ email });
    await openMailedLink(1);
    await submit({ password: 'second secret', password2: 'second secret' });
    expect(await submit({ email, password: 'first secret' })).toContain('Invalid credentials');
    expect(await submit({ email, password: 'second secret' })).toContain('Log out');

    const [{ user }] = (await demo.visitor().get('/api/v1/messages')).json().data;
    await (await demo.login('heron')).post(`/moderation/people/${user}/ban`);
    await page.goto('/write');
    expect(await submit({ email, password: 'second secret' })).toContain('The account is locked');

    await page.goto('/docs');
    await page.waitForSelector('[data-path="/api/v1/messages"]');
  });
});
