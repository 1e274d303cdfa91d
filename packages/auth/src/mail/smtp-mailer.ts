import { checkOptions } from '@weppy/options';
import type { Transporter } from 'nodemailer';
import { assertUsage } from '../assert-usage.js';
import type { Mailer, MailMessage } from './mailer.js';

/** The options of `smtpMailer`. */
export interface SmtpMailerOptions {
  /** `smtp://user:password@host:587` (STARTTLS) or `smtps://user:password@host:465`. */
  url: string | undefined;
  /** The sender: `Name <address>`, or the address alone. */
  from: string;
  /** Further options for nodemailer's SMTP transport, such as `tls` or `dkim`. */
  transport?: Record<string, unknown>;
}

const loopback = /^(localhost|127(\.\d+){3}|::1)$/;

function connectionOptions(address: string | undefined): Record<string, unknown> {
  // The address is left out of the message, as it may hold a password.
  const fix = 'smtpMailer needs a url such as smtp://user:password@host:587 or smtps://host:465';
  const url = address && URL.canParse(address) ? new URL(address) : undefined;
  assertUsage(
    url?.hostname && /^smtps?:$/.test(url.protocol) && !/%(?![\da-f]{2})/i.test(url.href),
    `${fix}. Percent-encode special characters in the user and password.`,
  );
  assertUsage(!url.search, `${fix}, with no query. Put other settings in the option "transport".`);
  const secure = url.protocol === 'smtps:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const [user, pass] = [url.username, url.password].map(decodeURIComponent);
  return {
    host,
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    ...(user && { auth: { user, pass }, requireTLS: !loopback.test(host) }),
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  };
}

/**
 * A mailer that sends through an SMTP server. nodemailer is loaded at the first mail.
 *
 * @example
 * ```ts
 * const mailer = smtpMailer({ url: process.env.SMTP_URL, from: 'Shop <mail@example.com>' });
 * new Auth(app, { db, sessions, mailer, verifyEmail: true });
 * ```
 */
export function smtpMailer(options: SmtpMailerOptions): { send(mail: MailMessage): Promise<void> } {
  assertUsage(typeof options === 'object' && options, 'Call smtpMailer({ url, from }).');
  const kinds = { url: 'string', from: 'string', transport: 'object' } as const;
  checkOptions('smtpMailer', options, kinds, { noun: 'name' });
  const { from } = options;
  const settings = { ...connectionOptions(options.url), ...options.transport };
  assertUsage(
    from?.includes('@'),
    'smtpMailer needs a sender, such as from: "Shop <mail@example.com>".',
  );
  let transporter: Promise<Transporter> | undefined;
  return {
    async send({ to, subject, text, html }): Promise<void> {
      transporter ??= import('nodemailer').then(({ createTransport }) => createTransport(settings));
      // As an object, the address is one recipient whatever commas or brackets it holds.
      const recipient = { name: '', address: to };
      await (await transporter).sendMail({ from, to: recipient, subject, text, html });
    },
  } satisfies Mailer;
}
