/** A mail to one address. */
export interface MailMessage {
  to: string;
  subject: string;
  text: string;
  html?: string;
}

/** Anything that can send a mail. It throws or rejects when the mail was not accepted. */
export interface Mailer {
  send(mail: MailMessage): unknown;
}
