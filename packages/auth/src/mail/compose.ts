import { html } from '@weppy/html';
import { usernameField } from '../accounts/user-fields.js';
import type { AuthMessageName } from '../messages.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthMailDetails, MailPurpose } from '../options.js';
import type { Store } from '../store.js';
import type { MailMessage } from './mailer.js';

const wording: Record<MailPurpose, Record<'subject' | 'body' | 'button', AuthMessageName>> = {
  verify_email: {
    subject: 'verificationSubject',
    body: 'verificationBody',
    button: 'verificationButton',
  },
  reset_password: { subject: 'resetSubject', body: 'resetBody', button: 'choosePassword' },
  retrieve_username: { subject: 'usernameSubject', body: 'usernameBody', button: 'login' },
};

/** Writes a mail. It has no greeting by name, as anyone can register any name at another's address. */
export async function composeAccountMail(
  store: Store,
  details: AuthMailDetails<AuthUserBasic>,
): Promise<MailMessage> {
  const { purpose, user, link, language } = details;
  const translate = store.app.translator(language);
  const field = usernameField(store);
  const params = { site: new URL(link).hostname, username: field && Reflect.get(user, field) };
  const say = (name: AuthMessageName): string => store.text(name, params).translateWith(translate);
  const { subject, body, button } = wording[purpose];
  const mail = {
    to: user.email,
    subject: say(subject),
    text: `${say(body)}\n\n${link}\n\n${say('mailFooter')}\n`,
    html: String(html`<!doctype html>
<html lang="${language}">
<body style="margin:0;padding:24px;font:16px/1.5 system-ui,sans-serif;color:#1b1f27">
<h1 style="font-size:20px">${say(subject)}</h1>
<p>${say(body)}</p>
<p style="margin:24px 0"><a href="${link}" style="display:inline-block;padding:10px 18px;border-radius:8px;background:#3b55d9;color:#fff;font-weight:600;text-decoration:none">${say(button)}</a></p>
<p style="font-size:14px;color:#5b6270">${say('mailFooter')}</p>
</body>
</html>`),
  };
  return store.settings.composeMail ? store.settings.composeMail(mail, details) : mail;
}
