import type { Context, LazyText } from '@weppy/app';
import { html, type Markup, type SafeHtml } from '@weppy/html';
import type { AuthMessageName } from '../messages.js';
import type { AuthActionName } from '../options.js';
import type { Store } from '../store.js';
import type { Links } from './links.js';
import { stylesVersion } from './styles.js';

/** What an action has to show. */
export interface Page {
  title: AuthMessageName;
  intro?: AuthMessageName;
  form?: Markup;
  /** Addresses by the name of their text; null for a disabled action. */
  links?: Partial<Record<AuthMessageName, string | null>>;
  status?: number;
}

interface Link {
  url: string;
  label: LazyText;
}

/** Renders an action's page: by the app's template for it, in the app's layout, or alone. */
export class Pages {
  readonly #store: Store;
  readonly #links: Links;

  constructor(store: Store, links: Links) {
    this.#store = store;
    this.#links = links;
  }

  async show(ctx: Context, action: AuthActionName, page: Page): Promise<unknown> {
    const store = this.#store;
    const { form, status = ctx.status } = page;
    const title = store.text(page.title);
    const intro = page.intro && store.text(page.intro);
    const links = Object.entries(page.links ?? {}).flatMap(([name, url]) =>
      url ? [{ url, label: store.text(name as AuthMessageName) }] : [],
    );
    await form?.prepareHtml?.();
    const content = html`${this.#stylesheet(ctx)}<section class="weppy-auth" data-action="${action}">
<h1>${title}</h1>${await this.#notices(ctx)}${intro && html`<p class="auth-intro">${intro}</p>`}
${form}${navigation(links)}
</section>`;

    const values = { action, title, intro, form, links, content };
    const template = [action, 'page']
      .map((name) => `${store.settings.name}/${name}.html`)
      .find((name) => store.app.hasTemplate(name));
    if (template) return ctx.render(template, values, { status });
    return ctx.layout(content, values, { status, fallback: () => alone(ctx, title, content) });
  }

  #stylesheet(ctx: Context): SafeHtml | null {
    if (!this.#store.settings.styles) return null;
    const url = ctx.url(this.#links.routeName('styles'), {}, { query: { v: stylesVersion } });
    return html`<link rel="stylesheet" href="${url}">`;
  }

  /** Takes the messages only when rendered, so that a template that skips this can show them itself. */
  async #notices(ctx: Context): Promise<Markup> {
    const { flashes } = await this.#store.sessions.injector(ctx);
    let notices: SafeHtml[] | undefined;
    return {
      toHtml(): string {
        notices ??= flashes('auth').map(
          ({ message }) => html`<p class="auth-notice" role="status">${message}</p>`,
        );
        return notices.join('');
      },
    };
  }
}

function navigation(links: Link[]): SafeHtml | null {
  if (links.length === 0) return null;
  return html`<p class="auth-links">${links.map(({ url, label }) => html`<a href="${url}">${label}</a> `)}</p>`;
}

function alone(ctx: Context, title: LazyText, content: SafeHtml): SafeHtml {
  return html`<!doctype html>
<html lang="${ctx.language}" class="weppy-auth-page">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
</head>
<body><main>${content}</main></body>
</html>
`;
}
