import type { Mailer } from './mailer.js';

/**
 * A mailer for development: it prints each mail, link included, and sends nothing.
 *
 * @example
 * ```ts
 * const mailer = consoleMailer();
 * new Auth(app, { db, sessions, mailer, verifyEmail: true });
 * ```
 */
export function consoleMailer(): Mailer {
  return {
    send({ to, subject, text }): void {
      const printable = `\nMail to ${to}: ${subject}\n\n${text}\n`.replace(/[^\P{Cc}\n]/gu, '');
      console.log(printable);
    },
  };
}
