import type { App } from '@weppy/app';
import { consoleMailer } from './mail/console-mailer.js';
import { authMessages } from './messages.js';
import type { AuthUserBasic } from './models/accounts.js';
import { checkKeys, checkKinds, demand, type Kind } from './option-checks.js';
import {
  type AuthOptions,
  type AuthThrottleOptions,
  actionNames,
  finishingActions,
} from './options.js';

const day = 24 * 3600;

const defaults = {
  name: 'auth',
  prefix: '/account',
  pipeline: [],
  disabledActions: [],
  paths: {},
  destinations: {},
  after: {},
  loginField: 'email',
  verifyEmail: false,
  requireApproval: false,
  loginAfterRegistration: true,
  defaultGroups: [],
  rememberOption: true,
  expiration: 3600,
  longExpiration: 30 * day,
  resetExpiration: day,
  verificationExpiration: 3 * day,
  logEvents: true,
  mailRetries: [10, 60, 600],
  flashMessages: true,
  styles: true,
} satisfies Partial<Options>;

export type Options = AuthOptions<typeof AuthUserBasic>;

/** The options, checked and with their defaults. */
export type Settings = Omit<Options, 'throttle' | 'messages'> &
  Required<Pick<Options, keyof typeof defaults>> & {
    throttle: false | Required<AuthThrottleOptions>;
    messages: Required<NonNullable<Options['messages']>>;
  };

const kinds: Record<keyof Options, Kind | Kind[]> = {
  db: 'object',
  sessions: 'object',
  user: 'function',
  group: 'function',
  membership: 'function',
  permission: 'function',
  event: 'function',
  name: 'string',
  prefix: 'string',
  pipeline: 'list',
  disabledActions: 'list',
  paths: 'object',
  destinations: 'object',
  after: 'object',
  loginField: 'string',
  verifyEmail: 'boolean',
  requireApproval: 'boolean',
  loginAfterRegistration: 'boolean',
  defaultGroups: ['list', 'function'],
  passwordMinLength: 'count',
  hmacKey: 'string',
  rememberOption: 'boolean',
  expiration: 'count',
  longExpiration: 'count',
  resetExpiration: 'count',
  verificationExpiration: 'count',
  throttle: ['object', 'boolean'],
  logEvents: 'boolean',
  eventRetention: 'count',
  mailer: 'object',
  mailRetries: 'list',
  composeMail: 'function',
  messages: 'object',
  flashMessages: 'boolean',
  styles: 'boolean',
  uploadUrl: 'function',
};

const each = (names: readonly string[], kind: Kind | Kind[]): Record<string, Kind | Kind[]> =>
  Object.fromEntries(names.map((name) => [name, kind]));

const defined = <T extends object>(values: T | undefined): T =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as T;

/** Checks the options and fills in their defaults. */
export function readSettings(app: App, options: Options): Settings {
  const usage = 'Call new Auth(app, { db, sessions })';
  demand(
    typeof app?.listen === 'function',
    `${usage} with the app first, not a module. The option prefix moves the pages.`,
  );
  checkKinds('Auth', options ?? {}, kinds);
  demand(typeof options?.db?.addModels === 'function', `${usage} with a Database as db.`);
  demand(
    typeof options.sessions?.of === 'function',
    `${usage} with cookieSessions({ secret }) as sessions.`,
  );

  const given = { ...defaults, ...defined(options) } as Settings;
  const limits = { perAccount: 10, perAddress: 100, window: 900 };
  checkKeys('disabledActions', given.disabledActions, actionNames);
  checkKinds('paths', given.paths, each(actionNames, 'string'));
  checkKinds('destinations', given.destinations, each(finishingActions, ['string', 'function']));
  checkKinds('after', given.after, each(finishingActions, 'function'));
  checkKinds('messages', given.messages ?? {}, each(Object.keys(authMessages), 'string'));
  checkKinds('throttle', given.throttle || {}, each(Object.keys(limits), 'count'));
  demand(
    given.mailRetries.every((wait) => typeof wait === 'number' && wait >= 0 && wait <= day),
    'mailRetries is a list of waits in seconds, each at most a day, such as [10, 60, 600].',
  );

  const mailer = given.mailer ?? (app.debug ? consoleMailer() : undefined);
  demand(
    mailer === undefined || typeof mailer.send === 'function',
    'A mailer needs a send(mail) method. Use smtpMailer({ url, from }) or consoleMailer().',
  );
  demand(
    !given.verifyEmail || mailer !== undefined,
    'verifyEmail needs a mailer. Pass smtpMailer({ url, from }), or consoleMailer() to print the links.',
  );
  demand(
    !given.verifyEmail || !given.disabledActions.includes('verify_email'),
    'verifyEmail needs the action verify_email. Remove it from disabledActions.',
  );
  return {
    ...given,
    mailer,
    messages: { ...authMessages, ...defined(given.messages) },
    throttle: given.throttle !== false && { ...limits, ...defined(given.throttle) },
  };
}
