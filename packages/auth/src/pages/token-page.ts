import type { Context } from '@weppy/app';
import { html, type Markup, type SafeHtml } from '@weppy/html';
import type { AuthApiToken } from '../models/api-token.js';
import type { Store } from '../store.js';

interface TokenPage {
  /** The token that this request issued. */
  token: string | undefined;
  form: Markup;
  rows: AuthApiToken[];
  /** Where the revoke buttons post. */
  action: string;
}

function issued(store: Store, token: string): SafeHtml {
  const header = `Authorization: ${store.settings.tokenScheme} …`;
  return html`<div class="auth-notice auth-new-token" role="status">
<strong>${store.text('tokenIssued')}</strong>
<code translate="no">${token}</code>
<span>${store.text('tokenUsage', { header })}</span>
</div>`;
}

function list(ctx: Context, store: Store, { rows, action }: TokenPage): SafeHtml {
  if (rows.length === 0) return html`<p class="auth-intro">${store.text('noTokens')}</p>`;
  const dates = new Intl.DateTimeFormat(ctx.language, { dateStyle: 'medium', timeZone: 'UTC' });
  const fact = (name: 'tokenCreated' | 'tokenExpires' | 'tokenUsed', date: Date): SafeHtml =>
    html`<time datetime="${date.toISOString()}">${store.text(name, { date: dates.format(date) })}</time>`;
  const item = ({ id, name, createdAt, expiresAt, lastUsedAt }: AuthApiToken): SafeHtml =>
    html`<li><div><strong>${name}</strong>
${fact('tokenCreated', createdAt)}
${expiresAt ? fact('tokenExpires', expiresAt) : html`<span>${store.text('tokenNoExpiry')}</span>`}
${lastUsedAt ? fact('tokenUsed', lastUsedAt) : html`<span>${store.text('tokenUnused')}</span>`}</div>
<form method="post" action="${action}"><button name="revoke" value="${id}" aria-label="${store.text('revokeNamed', { name })}">${store.text('revoke')}</button></form></li>`;
  return html`<ul class="auth-tokens">${rows.map(item)}</ul>`;
}

/** The new token, the form and the list as one piece, so that any template that shows a form shows all. */
export async function tokenPage(ctx: Context, store: Store, page: TokenPage): Promise<SafeHtml> {
  const { token, form } = page;
  await form.prepareHtml?.();
  return html`${token && issued(store, token)}${form}
<h2>${store.text('yourTokens')}</h2>
${list(ctx, store, page)}`;
}
