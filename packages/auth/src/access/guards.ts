import { abort, type Context, type Pipe, redirect } from '@weppy/app';
import type { AuthUserBasic } from '../models/accounts.js';
import { localPath } from '../pages/local-path.js';
import type { Services } from '../services.js';

type Parts = Pick<Services, 'store' | 'logins' | 'apiTokens' | 'identity' | 'links' | 'pages'>;

const prefersData = (ctx: Context): boolean =>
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
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async requireUser(ctx: Context): Promise<AuthUserBasic> {
    return (await this.#parts.identity.user(ctx, true)) ?? this.#askToLogIn(ctx);
  }

  /** The user of the session. No other credentials open the pages that change an account. */
  async requireSession(ctx: Context): Promise<AuthUserBasic> {
    await this.refuseToken(ctx);
    return (await this.#parts.logins.user(ctx)) ?? this.#askToLogIn(ctx);
  }

  /** Turns away a request that sends an API token, whatever session it has. */
  async refuseToken(ctx: Context): Promise<void> {
    const { store, apiTokens } = this.#parts;
    if (apiTokens.sentWith(ctx) === undefined) return;
    if (await apiTokens.user(ctx)) abort(403, store.text('tokenNotAllowed'));
    this.#askToLogIn(ctx);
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
    const { store, pages, links } = this.#parts;
    if (this.#wantsData(ctx) || store.settings.disabledActions.includes('not_authorized')) {
      abort(403, store.text('notAuthorized'));
    }
    return pages.show(ctx, 'not_authorized', {
      status: 403,
      title: 'notAuthorized',
      intro: 'notAuthorizedIntro',
      links: { home: links.home(ctx) },
    });
  }

  #wantsData(ctx: Context): boolean {
    return prefersData(ctx) || this.#parts.apiTokens.sentWith(ctx) !== undefined;
  }

  #askToLogIn(ctx: Context): never {
    const { store, logins, apiTokens, links } = this.#parts;
    if (apiTokens.sentWith(ctx) === undefined) logins.assertPipe(ctx);
    const login = this.#wantsData(ctx) ? null : links.to(ctx, 'login', returnPath(ctx));
    if (login !== null) return redirect(login);
    const { tokenScheme } = store.settings;
    if (tokenScheme) ctx.header('www-authenticate', `${tokenScheme} realm="Login Required"`);
    return abort(401, store.text('loginRequired'));
  }
}
