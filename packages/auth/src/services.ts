import type { AppModule } from '@weppy/app';
import { Groups } from './access/groups.js';
import { Guards } from './access/guards.js';
import { ApiTokens } from './accounts/api-tokens.js';
import { Cleaner } from './accounts/cleaner.js';
import { Credentials } from './accounts/credentials.js';
import { Identity } from './accounts/identity.js';
import { Logins } from './accounts/logins.js';
import { Throttle } from './accounts/throttle.js';
import { Users } from './accounts/users.js';
import { Outbox } from './mail/outbox.js';
import { Links } from './pages/links.js';
import { Pages } from './pages/pages.js';
import type { Store } from './store.js';

/** The parts of one `Auth`. */
export interface Services {
  store: Store;
  module: AppModule;
  cleaner: Cleaner;
  throttle: Throttle;
  credentials: Credentials;
  logins: Logins;
  apiTokens: ApiTokens;
  identity: Identity;
  users: Users;
  groups: Groups;
  links: Links;
  pages: Pages;
  guards: Guards;
  outbox: Outbox;
}

/** Makes the parts and joins them up. */
export function createServices(store: Store): Services {
  const { name, prefix, sessions, pipeline } = store.settings;
  const cleaner = new Cleaner(store);
  const throttle = new Throttle(store, cleaner);
  const logins = new Logins(store, cleaner);
  const apiTokens = new ApiTokens(store, cleaner);
  const identity = new Identity(store, logins, apiTokens);
  const users = new Users(store, logins, identity);
  const module = store.app.module(name, {
    prefix,
    pipeline: [...(sessions ? [sessions] : []), logins.pipe, ...pipeline],
  });
  const links = new Links(module);
  const pages = new Pages(store, links);
  return {
    store,
    module,
    cleaner,
    throttle,
    credentials: new Credentials(store, throttle),
    logins,
    apiTokens,
    identity,
    users,
    groups: new Groups(store, users),
    links,
    pages,
    guards: new Guards({ store, logins, apiTokens, identity, links, pages }),
    outbox: new Outbox(store, links),
  };
}
