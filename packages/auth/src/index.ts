export { Auth, type AuthSubject } from './auth.js';
export { consoleMailer } from './mail/console-mailer.js';
export type { Mailer, MailMessage } from './mail/mailer.js';
export { type SmtpMailerOptions, smtpMailer } from './mail/smtp-mailer.js';
export { type AuthMessageName, authMessages } from './messages.js';
export {
  AuthEvent,
  AuthGroup,
  AuthMembership,
  AuthPermission,
  AuthUser,
  AuthUserBasic,
} from './models/accounts.js';
export type { AuthApiToken } from './models/api-token.js';
export type { AuthUserStatus } from './models/status.js';
export type {
  AuthActionName,
  AuthMailDetails,
  AuthOptions,
  AuthOutcome,
  AuthThrottleOptions,
} from './options.js';
