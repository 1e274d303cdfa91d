import { describeBrowser, launchBrowser, scratchFolder, startSmtp } from '@weppy/test-support';
import { expect, onTestFinished, test } from 'vitest';
import { ann, openSite } from '../fixtures/harness.js';
import { smtpMailer } from '../index.js';

describeBrowser('in Chromium', () => {
  test('a visitor registers, verifies, logs in, resets the password and is banned', async () => {
    const smtp = await startSmtp();
    const { app, auth, User, logs } = await openSite(`sqlite://${scratchFolder()}/site.db`, {
      mailer: smtpMailer({ url: smtp.url, from: 'site@example.test' }),
      verifyEmail: true,
      app: { headers: { 'content-security-policy': "default-src 'self'" } },
    });
    const { url } = await app.listen({ port: 0, host: '127.0.0.1', signals: false });
    app.baseUrl = url;
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 340, height: 700 } });

    const see = (text) => page.getByText(text).first().waitFor();
    const submit = async (fields) => {
      for (const [label, value] of Object.entries(fields)) {
        await page.getByLabel(new RegExp(`^${label}`)).fill(value);
      }
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340);
      await Promise.all([page.waitForEvent('load'), page.locator('[type=submit]').click()]);
    };
    const followMail = async (button) => {
      await auth.flushMail();
      const anchor = new RegExp(`href="([^"]+)"[^>]*>${button}<`);
      await page.goto(smtp.received.at(-1).html.match(anchor)[1]);
    };

    await page.goto(`${url}/private`);
    await page.getByRole('link', { name: 'Create an account' }).click();
    await submit({
      Email: 'Ann@Example.com',
      Password: ann.password,
      'Confirm password': ann.password,
      'First name': 'Ann',
      'Last name': 'Lee',
    });
    await see('We are sending a link to ann@example.com');
    await followMail('Confirm my address');
    await see('Your address is confirmed');
    await submit({ Email: ann.email, Password: ann.password });
    expect(page.url()).toBe(`${url}/private`);
    await page.goto(`${url}/account/profile`);
    await page.getByRole('heading', { name: 'Profile' }).waitFor();

    await page.getByRole('link', { name: 'Log out' }).click();
    await see('Do you want to log out');
    await submit({});
    await page.getByRole('link', { name: 'Forgot your password?' }).click();
    await see('Enter your email address');
    await submit({ Email: ann.email });
    await followMail('Choose a new password');
    await page.reload();
    await submit({ 'New password': 'pässword two', 'Confirm new password': 'pässword two' });
    await see('Your password has been changed');

    await page.goto(`${url}/private`);
    await submit({ Email: ann.email, Password: ann.password });
    await see('Invalid credentials');
    await submit({ Password: 'pässword two' });
    expect(page.url()).toBe(`${url}/private`);

    await auth.blockUser(await User.first());
    await page.reload();
    await submit({ Email: ann.email, Password: 'pässword two' });
    await see('The account is locked');
    expect(logs).toEqual([]);
  });

  test('a user creates an API token, sees it once, and revokes it', async () => {
    const { app, auth, client, addUser } = await openSite(`sqlite://${scratchFolder()}/site.db`, {
      apiTokens: true,
      app: { headers: { 'content-security-policy': "default-src 'self'" } },
    });
    const user = await addUser();
    await auth.issueToken(user, { name: 'Nightly-export-of-the-whole-catalogue-to-the-warehouse' });
    const { url } = await app.listen({ port: 0, host: '127.0.0.1', signals: false });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.context().addCookies([{ ...(await auth.testLogin(user)), url }]);

    await page.goto(`${url}/account/profile`);
    await page.getByRole('link', { name: 'API tokens' }).click();
    await page.getByLabel('Token name').fill('Backup script');
    await page.getByRole('button', { name: 'Create a token' }).click();
    const token = await page.locator('.auth-new-token code').textContent();
    const headers = { authorization: `Bearer ${token}` };
    expect((await client.get('/whoami', { headers })).text).toBe(ann.email);
    for (const width of [1100, 340]) {
      await page.setViewportSize({ width, height: 700 });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      const folder = process.env.WEPPY_TEST_SCREENSHOTS;
      if (folder) await page.screenshot({ path: `${folder}/tokens-${width}.png`, fullPage: true });
    }

    await page.getByRole('button', { name: 'Revoke Backup script' }).click();
    await page.getByText('has been revoked').waitFor();
    expect(await page.content()).not.toContain(token);
    expect((await client.get('/whoami', { headers })).text).toBe('anonymous');
  });
});
