import { setTimeout as sleep } from 'node:timers/promises';
import { redirect } from '@weppy/app';
import { defineForm, FormField } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { eligibleStatuses } from '../mail/tokens.js';
import type { AuthMessageName } from '../messages.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { MailPurpose, MailRequestAction } from '../options.js';
import type { Page } from '../pages/pages.js';
import type { Services } from '../services.js';
import type { Action, ActionRequest } from './action-request.js';

interface MailRequest extends Pick<Page, 'title' | 'intro'> {
  action: MailRequestAction;
  purpose: MailPurpose;
  submit: AuthMessageName;
}

// Far longer than storing a token takes, so that the wait does not show whether one was stored.
const answerAfter = 150;

async function mailOwner(
  { ctx, next }: ActionRequest,
  { store, credentials, throttle, outbox, links }: Services,
  { action, purpose }: MailRequest,
  email: string,
): Promise<AuthUserBasic | null> {
  // A missing baseUrl must fail for every address, not only for those that have an account.
  links.absolute('login', {}, ctx.language);
  await throttle.take({ kind: 'mail', account: credentials.normalise('email', email), ctx });
  const issue = async (): Promise<AuthUserBasic | null> => {
    const found = await credentials.find('email', email);
    const user = found && eligibleStatuses[purpose].includes(found.status) ? found : null;
    if (user) await outbox.send(purpose, user, { language: ctx.language, next });
    await logEvent(store, ctx, action, found);
    return user;
  };
  const [user] = await Promise.all([
    store.despiteRollback(() => store.transaction(issue)),
    sleep(answerAfter),
  ]);
  return user;
}

function mailRequest(kind: MailRequest): Action {
  return async (request, services) => {
    const { store } = services;
    const label = store.text('email');
    const Request = defineForm({
      email: FormField.email({ required: true, label, htmlAttrs: { autocomplete: 'email' } }),
    });
    const form = new Request(request.formOptions(kind.submit));
    if (request.input && (await form.validate(request.input))) {
      if (store.settings.mailer) {
        const { email } = form.data;
        const user = await request.limited(form, () => mailOwner(request, services, kind, email));
        if (user !== undefined) return request.finish(user, kind.action, 'mailRequested');
      } else {
        store.app.log.error(
          `${kind.action} needs a mailer. Pass one to Auth, or add the action to disabledActions.`,
        );
        form.addError('_', store.text('mailUnavailable'));
      }
    }
    const { title, intro } = kind;
    return request.show({
      title,
      intro,
      form,
      links: { backToLogin: request.link('login', request.next) },
    });
  };
}

/** Mails a link to choose a new password, and answers alike whether or not the address is known. */
export const requestResetPassword = mailRequest({
  action: 'request_reset_password',
  purpose: 'reset_password',
  title: 'resetPassword',
  intro: 'resetIntro',
  submit: 'sendLink',
});

/** Mails the username, and answers alike whether or not the address is known. */
export const retrieveUsername = mailRequest({
  action: 'retrieve_username',
  purpose: 'retrieve_username',
  title: 'retrieveUsername',
  intro: 'usernameIntro',
  submit: 'sendUsername',
});

/** Forwards to `request_reset_password`, as a password itself is never mailed. */
export const retrievePassword: Action = async (request, { links }) =>
  redirect(
    request.link('request_reset_password', request.next) ?? links.home(request.ctx),
    request.input ? 307 : 303,
  );
