import type { Context, PipeLike } from '@weppy/app';
import type { AnyModel, Database } from '@weppy/orm';
import type { CookieSessions } from '@weppy/session';
import type { Mailer, MailMessage } from './mail/mailer.js';
import type { AuthMessageName } from './messages.js';
import type {
  AuthEvent,
  AuthGroup,
  AuthMembership,
  AuthPermission,
  AuthUser,
} from './models/accounts.js';
import type { AuthUserStatus } from './models/status.js';

/** The actions that finish by sending the visitor on, and so have a hook and a destination. */
export const finishingActions = [
  'login',
  'logout',
  'register',
  'verify_email',
  'retrieve_username',
  'request_reset_password',
  'reset_password',
  'change_password',
  'profile',
] as const;

/** Every built-in action. */
export const actionNames = [
  ...finishingActions,
  'retrieve_password',
  'not_authorized',
  'tokens',
] as const;

/** The name of a built-in action. */
export type AuthActionName = (typeof actionNames)[number];
export type FinishingAction = (typeof finishingActions)[number];
export type MailRequestAction = 'retrieve_username' | 'request_reset_password';
export type MailPurpose = 'verify_email' | 'reset_password' | 'retrieve_username';

/** A model class whose rows have at least these members. */
export type ModelOf<Row> = AnyModel & { prototype: Row };

/** What every user row has. */
export interface Account {
  email: string;
  status: AuthUserStatus;
}

/** What an `after` hook is told. */
export interface AuthOutcome<User> {
  user: User;
  /** Where the visitor is sent unless the hook returns a response. */
  next: string;
}

/** What `composeMail` is told about the mail that it may rewrite. */
export interface AuthMailDetails<User> {
  purpose: MailPurpose;
  user: User;
  link: string;
  language: string;
}

/** The limits on attempts. */
export interface AuthThrottleOptions {
  /** Default: 10. */
  perAccount?: number;
  /** Default: 100. */
  perAddress?: number;
  /** Seconds from the first attempt until the count starts again. Default: 900. */
  window?: number;
}

/** The options of `Auth`. Times are in seconds. */
export interface AuthOptions<
  User extends ModelOf<Account> = typeof AuthUser,
  Group extends AnyModel = typeof AuthGroup,
  Membership extends AnyModel = typeof AuthMembership,
  Permission extends AnyModel = typeof AuthPermission,
  Event extends AnyModel = typeof AuthEvent,
> {
  db: Database;
  /** An app that is only an API may leave it out, if it has `apiTokens`. It then gets no pages. */
  sessions?: CookieSessions<object>;
  /** Adds API tokens, with their table and page. `scheme` precedes a token in the header: `Bearer` by default. */
  apiTokens?: boolean | { scheme?: string };
  user?: User;
  group?: Group;
  membership?: Membership;
  permission?: Permission;
  event?: Event;

  /** The module's name, which starts its route names and is its template folder. Default: `auth`. */
  name?: string;
  /** Default: `/account`. */
  prefix?: string;
  /** Pipes for the account pages alone. */
  pipeline?: readonly PipeLike[];
  disabledActions?: readonly AuthActionName[];
  /** An action's path under the prefix, in place of `/<action>`. */
  paths?: Partial<Record<AuthActionName, string>>;
  /** Where an action leads when the request has no `_next`. */
  destinations?: Partial<Record<FinishingAction, string | ((ctx: Context) => string)>>;
  /** Runs when an action has succeeded. What it returns, if anything, is the response. */
  after?: {
    [Action in FinishingAction]?: (
      ctx: Context,
      outcome: AuthOutcome<User['prototype'] | (Action extends MailRequestAction ? null : never)>,
    ) => unknown;
  };

  /** A unique text field of the user. Default: `email`. */
  loginField?: keyof User['prototype'] & string;
  verifyEmail?: boolean;
  requireApproval?: boolean;
  /** Default: true. */
  loginAfterRegistration?: boolean;
  /** The roles that a newly registered user joins. */
  defaultGroups?: readonly string[] | ((user: User['prototype']) => readonly string[]);
  /** Default: 6. */
  passwordMinLength?: number;
  /** The key of password hashes imported from Emmett or web2py. */
  hmacKey?: string;
  /** Whether the login form offers "Remember me". Default: true. */
  rememberOption?: boolean;
  /** How long an unused login lasts. Default: an hour. */
  expiration?: number;
  /** The same with "Remember me". Default: 30 days. */
  longExpiration?: number;
  /** Default: a day. */
  resetExpiration?: number;
  /** Default: 3 days. */
  verificationExpiration?: number;
  throttle?: false | AuthThrottleOptions;
  /** Default: true. */
  logEvents?: boolean;
  /** How long events are kept. Default: for ever. */
  eventRetention?: number;

  /** Default: `consoleMailer()` when the app is in debug mode, else none. */
  mailer?: Mailer;
  /** The waits before each new try of a failed mail. Default: `[10, 60, 600]`. */
  mailRetries?: readonly number[];
  composeMail?: (
    mail: MailMessage,
    details: AuthMailDetails<User['prototype']>,
  ) => MailMessage | Promise<MailMessage>;

  /** Other wording for any of `authMessages`. */
  messages?: Partial<Record<AuthMessageName, string>>;
  /** Default: true. */
  flashMessages?: boolean;
  /** Whether the pages link their stylesheet. Default: true. */
  styles?: boolean;
  /** The address of a stored upload. Default: the app's route named `upload`, if it has one. */
  uploadUrl?: (storedName: string, ctx: Context) => string;
}
