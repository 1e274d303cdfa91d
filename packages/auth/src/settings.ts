import type { App } from '@weppy/app';
import { checkNames, checkOptions, type OptionKind, type OptionKinds } from '@weppy/options';
import { assertUsage } from './assert-usage.js';
import { consoleMailer } from './mail/console-mailer.js';
import { authMessages } from './messages.js';
import type { AuthUserBasic } from './models/accounts.js';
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
    /** Undefined without API tokens. */
    tokenScheme: string | undefined;
    messages: Required<NonNullable<Options['messages']>>;
  };

const isSwitchOrObject = (value: unknown): boolean =>
  typeof value === 'boolean' ||
  (typeof value === 'object' && value !== null && !Array.isArray(value));

const kinds: OptionKinds<Options> = {
  db: 'object',
  sessions: 'object',
  apiTokens: ['true, false or an object', isSwitchOrObject],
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
  defaultGroups: [
    'a list or a function',
    (value) => Array.isArray(value) || typeof value === 'function',
  ],
  passwordMinLength: 'count',
  hmacKey: 'string',
  rememberOption: 'boolean',
  expiration: 'count',
  longExpiration: 'count',
  resetExpiration: 'count',
  verificationExpiration: 'count',
  throttle: ['an object or false', isSwitchOrObject],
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

const pathOrFunction: OptionKind = [
  'a path or a function',
  (value) => typeof value === 'string' || typeof value === 'function',
];

/** Checks an option that has a value of one kind for any of the `names`. */
function checkEach(
  option: string,
  given: unknown,
  names: readonly string[],
  kind: OptionKind,
): void {
  const expected = Object.fromEntries(names.map((name) => [name, kind]));
  checkOptions(option, { ...(given as object) }, expected, { noun: 'name' });
}

const defined = <T extends object>(values: T | undefined): T =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as T;

function tokenSchemeOf({ apiTokens }: Options): string | undefined {
  if (!apiTokens) return undefined;
  const given = apiTokens === true ? {} : apiTokens;
  checkOptions('apiTokens', given, { scheme: 'string' });
  const { scheme = 'Bearer' } = given;
  assertUsage(
    /^[a-z][\w-]*$/i.test(scheme) && scheme.toLowerCase() !== 'basic',
    'apiTokens.scheme is one word other than Basic, such as "Bearer" or "Token".',
  );
  return scheme;
}

/** Checks the options and fills in their defaults. */
export function readSettings(app: App, options: Options): Settings {
  const usage = 'Call new Auth(app, { db, sessions })';
  assertUsage(
    typeof app?.listen === 'function',
    `${usage} with the app first, not a module. The option prefix moves the pages.`,
  );
  checkOptions('Auth', options ?? {}, kinds);
  assertUsage(typeof options?.db?.addModels === 'function', `${usage} with a Database as db.`);
  const tokenScheme = tokenSchemeOf(options);
  const apiOnly = options.sessions === undefined && tokenScheme !== undefined;
  assertUsage(
    apiOnly || typeof options.sessions?.of === 'function',
    `${usage} with cookieSessions({ secret }) as sessions. For an API alone, pass apiTokens: true instead.`,
  );
  assertUsage(
    !apiOnly || !options.verifyEmail,
    'verifyEmail needs sessions, as its link leads to an account page.',
  );

  const given = { ...defaults, ...defined(options) } as Settings;
  const limits = { perAccount: 10, perAddress: 100, window: 900 };
  checkNames('disabledActions', given.disabledActions, actionNames);
  checkEach('paths', given.paths, actionNames, 'string');
  checkEach('destinations', given.destinations, finishingActions, pathOrFunction);
  checkEach('after', given.after, finishingActions, 'function');
  checkEach('messages', given.messages, Object.keys(authMessages), 'string');
  checkEach('throttle', given.throttle, Object.keys(limits), 'count');
  assertUsage(
    given.mailRetries.every((wait) => typeof wait === 'number' && wait >= 0 && wait <= day),
    'mailRetries is a list of waits in seconds, each at most a day, such as [10, 60, 600].',
  );

  const mailer = given.mailer ?? (app.debug ? consoleMailer() : undefined);
  assertUsage(
    mailer === undefined || typeof mailer.send === 'function',
    'A mailer needs a send(mail) method. Use smtpMailer({ url, from }) or consoleMailer().',
  );
  assertUsage(
    !given.verifyEmail || mailer !== undefined,
    'verifyEmail needs a mailer. Pass smtpMailer({ url, from }), or consoleMailer() to print the links.',
  );
  assertUsage(
    !given.verifyEmail || !given.disabledActions.includes('verify_email'),
    'verifyEmail needs the action verify_email. Remove it from disabledActions.',
  );
  return {
    ...given,
    ...(apiOnly && { disabledActions: actionNames }),
    tokenScheme,
    mailer,
    messages: { ...authMessages, ...defined(given.messages) },
    throttle: given.throttle !== false && { ...limits, ...defined(given.throttle) },
  };
}
