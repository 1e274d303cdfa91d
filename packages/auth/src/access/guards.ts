import { abort, type Context, type Pipe, redirect } from '@weppy/app';
import type { Identity } from '../accounts/identity.js';
import type { Logins } from '../accounts/logins.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Links } from '../pages/links.js';
import { localPath } from '../pages/local-path.js';
import type { Pages } from '../pages/pages.js';
import type { Store } from '../store.js';

const wantsData = (ctx: Context): boolean =>
  ctx.format !== null ||
  ctx.request.accepts('text/html', 'application/json') === 'application/json';

/** The page to come back to: this one, or for a submitted form the page that it was on. */
function returnPath({ request }: Context): string | null {
  if (request.method === 'GET' || request.method === 'HEAD') {
    return localPath(request.basePath + request.path + request.search);
  }
  const referrer = request.headers.get('referer');
  return referrer?.startsWith(`${request.origin}/`)
    ? localPath(referrer.slice(request.origin.length))
    : null;
}

/** Turns away visitors who are anonymous or lack a right, in the form that suits the client. */
export class Guards {
  readonly #store: Store;
  readonly #logins: Logins;
  readonly #identity: Identity;
  readonly #links: Links;
  readonly #pages: Pages;

  constructor(store: Store, logins: Logins, identity: Identity, links: Links, pages: Pages) {
    this.#store = store;
    this.#logins = logins;
    this.#identity = identity;
    this.#links = links;
    this.#pages = pages;
  }

  async requireUser(ctx: Context): Promise<AuthUserBasic> {
    return (await this.#identity.user(ctx, true)) ?? this.#askToLogIn(ctx);
  }

  /** The user of the session. No other credentials open the pages that change an account. */
  async requireSession(ctx: Context): Promise<AuthUserBasic> {
    return (await this.#logins.user(ctx)) ?? this.#askToLogIn(ctx);
  }

  #askToLogIn(ctx: Context): never {
    this.#logins.assertPipe(ctx);
    const login = wantsData(ctx) ? null : this.#links.to(ctx, 'login', returnPath(ctx));
    return login === null ? abort(401, this.#store.text('loginRequired')) : redirect(login);
  }

  /** A pipe that needs a login, and that `allows` the user if it is given. */
  pipe(name: string, allows?: (ctx: Context) => Promise<boolean>): Pipe {
    return {
      name,
      pipe: async (ctx, next) => {
        await this.requireUser(ctx);
        return !allows || (await allows(ctx)) ? next() : this.forbid(ctx);
      },
    };
  }

  forbid(ctx: Context): Promise<unknown> {
    if (wantsData(ctx) || this.#store.settings.disabledActions.includes('not_authorized')) {
      abort(403, this.#store.text('notAuthorized'));
    }
    return this.#pages.show(ctx, 'not_authorized', {
      status: 403,
      title: 'notAuthorized',
      intro: 'notAuthorizedIntro',
      links: { home: this.#links.home(ctx) },
    });
  }
}
