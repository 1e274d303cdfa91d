import { describeEngines, startSmtp } from '@weppy/test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ann, choose, linkIn, openSite, registration, sitesOn } from '../fixtures/harness.js';
import { smtpMailer } from '../index.js';

const from = 'The Site <site@example.test>';
const memory = 'sqlite://:memory:';
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

describeEngines('mail', (engine) => {
  const site = sitesOn(engine);

  test('goes through SMTP after the commit', async () => {
    const smtp = await startSmtp();
    const real = smtpMailer({ url: smtp.url, from });
    const committed = [];
    const mailer = {
      async send(mail) {
        committed.push(await User.all().count());
        await real.send(mail);
      },
    };
    const { client, auth, User } = await site({ mailer, verifyEmail: true });
    await client.post('/account/register', { form: registration });
    await auth.flushMail();
    const [mail] = smtp.received;
    expect(committed).toEqual([1]);
    expect(mail.recipients).toEqual([ann.email]);
    expect(mail.from.value).toEqual([{ name: 'The Site', address: 'site@example.test' }]);
    expect(mail.subject).toBe('Confirm your address at example.test');
    expect(mail.html).toContain(linkIn(mail));
    expect((await client.get(linkIn(mail))).status).toBe(303);
  });

  test('a failed send is logged, and retried once however many ask', async () => {
    const smtp = await startSmtp();
    const mailer = smtpMailer({ url: smtp.url, from });
    const { client, auth, addUser, askForReset, logs, actions } = await site({
      mailer,
      mailRetries: [],
    });
    await addUser();
    smtp.refusing = true;
    await askForReset();
    await auth.flushMail();
    expect(logs.join()).toMatch(/could not be sent.*Try later/s);
    expect(await actions()).toEqual(['request_reset_password', 'mail_failed']);
    expect(await auth.retryMail()).toBe(0);

    smtp.refusing = false;
    expect((await Promise.all([auth.retryMail(), auth.retryMail()])).sort()).toEqual([0, 1]);
    expect(smtp.received).toHaveLength(1);
    expect((await choose(client, linkIn(smtp.received[0]))).status).toBe(303);
  });
});

test('a failed send is retried by itself, and a slow one does not hold the response', async () => {
  const sent = [];
  let release: (value?: unknown) => void;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const mailer = {
    async send(mail) {
      await released;
      if (sent.push(mail) < 3) throw new Error('Busy');
    },
  };
  const { client } = await openSite(memory, { mailer, verifyEmail: true, mailRetries: [0, 0] });
  expect((await client.post('/account/register', { form: registration })).status).toBe(303);
  release();
  await eventually(() => expect(sent).toHaveLength(3));
  expect((await client.get(linkIn(sent[2]))).status).toBe(303);
});

test('text cannot add a recipient or a header', async () => {
  const smtp = await startSmtp();
  const mailer = smtpMailer({ url: smtp.url, from });
  await mailer.send({
    to: ann.email,
    subject: 'Héllo\r\nBcc: b@example.com',
    text: 'Hi\n.\nthere',
  });
  await mailer
    .send({ to: 'a@example.com, b@example.com', subject: 'Hi', text: '' })
    .catch(() => {});
  expect(smtp.received[0]).toMatchObject({ subject: 'Héllo Bcc: b@example.com' });
  expect(smtp.received[0].text.trim()).toBe('Hi\n.\nthere');
  expect(smtp.received.flatMap((mail) => mail.recipients)).not.toContain('b@example.com');
});

test('a mail can be rewritten, and is in the language of the request', async () => {
  const { app, mails, addUser } = await openSite(memory, {
    app: { languages: ['en', 'it'], defaultLanguage: 'en' },
    composeMail: (mail, { purpose, user }) => ({ ...mail, html: `${purpose} ${user.firstName}` }),
  });
  app.addTranslations({ it: { 'Reset your password at {site}': 'Nuova password su {site}' } });
  await addUser();
  const client = app.testClient({ headers: { 'accept-language': 'it' } });
  await client.post('/account/request_reset_password', { form: { email: ann.email } });
  expect(mails).toMatchObject([
    { subject: 'Nuova password su example.test', html: 'reset_password Ann' },
  ]);
});

test('with no mailer, development prints the link and production says that it cannot send', async () => {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const development = await openSite(memory, { mailer: undefined, app: { debug: true } });
  await development.addUser();
  await development.askForReset();
  expect(printed.mock.calls.join()).toContain('https://example.test/account/reset_password/');

  const { client, logs } = await openSite(memory, { mailer: undefined, app: { debug: false } });
  const page = await client.post('/account/request_reset_password', { form: { email: ann.email } });
  expect(page.text).toContain('This site cannot send mail');
  expect(logs.join()).toContain('needs a mailer');
});

test('without baseUrl, every address fails alike and the log has the fix', async () => {
  const { client, addUser, logs } = await openSite(memory, { app: { baseUrl: undefined } });
  await addUser();
  for (const email of [ann.email, 'nobody@example.com']) {
    const response = await client.post('/account/request_reset_password', { form: { email } });
    expect(response.status).toBe(500);
  }
  expect(logs.join()).toContain('baseUrl');
});

test.each([
  [{ url: undefined, from }, /needs a url/],
  [{ url: 'https://user:hunter2@127.0.0.1', from }, /^(?!.*hunter2).*needs a url/],
  [{ url: 'smtp://user:100%@127.0.0.1', from }, /Percent-encode/],
  [{ url: 'smtp://127.0.0.1?pool=true', from }, /"transport"/],
  [{ url: 'smtp://127.0.0.1' }, /needs a sender/],
  [{ url: 'smtp://127.0.0.1', sender: from }, /Unknown name "sender"/],
])('smtpMailer(%j) throws at once', (options, message) => {
  expect(() => smtpMailer(options)).toThrow(message);
});
