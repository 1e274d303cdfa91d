import { redirect } from '@weppy/app';
import { defineForm, FormField } from '@weppy/forms';
import { maxTokenName } from '../models/api-token.js';
import { tokenPage } from '../pages/token-page.js';
import type { Action } from './action-request.js';

const day = 24 * 3600;
const lifetimes = [7, 30, 90, 365];

/** Lists the user's API tokens, issues one and shows it this once, or revokes one. */
export const tokens: Action = async (request, { store, guards, apiTokens }) => {
  const { ctx, input } = request;
  const user = await guards.requireSession(ctx);
  const options = request.formOptions('createToken');
  const action = options.action as string;
  if (input?.has('revoke')) {
    const row = (await apiTokens.list(user)).find(({ id }) => String(id) === input.get('revoke'));
    if (row && (await apiTokens.revoke(ctx, row))) {
      await request.flash('tokenRevoked', { name: row.name });
    }
    return redirect(action);
  }

  const Issue = defineForm({
    name: FormField.string({
      required: true,
      label: store.text('tokenName'),
      help: store.text('tokenNameHelp'),
      validation: { len: { lte: maxTokenName } },
      htmlAttrs: { autocomplete: 'off' },
    }),
    days: FormField.select({
      required: true,
      label: store.text('tokenLifetime'),
      default: '30',
      choices: [
        ...lifetimes.map((days) => ({
          value: `${days}`,
          label: store.text('tokenDays', { days }),
        })),
        { value: 'never', label: store.text('tokenNoExpiry') },
      ],
    }),
  });
  let form = new Issue(options);
  let token: string | undefined;
  if (input && (await form.validate(input))) {
    const { name, days } = form.data;
    const expiresIn = days === 'never' ? null : Number(days) * day;
    // No redirect follows, as the token would have to be kept somewhere until the next page.
    ({ token } = await apiTokens.issue(ctx, user, name, expiresIn));
    form = new Issue(options);
  }
  return request.show({
    title: 'apiTokens',
    intro: 'apiTokensIntro',
    form: await tokenPage(ctx, store, { token, form, rows: await apiTokens.list(user), action }),
    links: { backToProfile: request.link('profile') },
  });
};
