import { Reply } from '@weppy/app';
import { hideHashes } from '../output/password-hashes.js';
import type { ErrorFormat } from '../resource/routes.js';
import { translatedErrors } from '../rest-error.js';

/** Formats a refusal as flask-peewee does, with the faulty fields added to a bad request. */
export const apiErrorFormat: ErrorFormat = (error, ctx) => {
  const { status } = error;
  const entries = Object.entries(translatedErrors(error, ctx)).map(
    ([name, message]): [string, string] => [name, hideHashes(message)],
  );
  const text = entries
    .map(([name, message]) => (name === 'request' ? message : `${name}: ${message}`))
    .join('; ');
  if (status === 401) {
    return {
      status,
      body: new Reply('Authentication failed', { type: 'text/html; charset=utf-8' }),
    };
  }
  if (status === 403 || status === 405) return { status, body: ctx.text(text) };
  if (status === 404) return { status, body: { error: 'Not found' } };
  const body = { error: text, errors: Object.fromEntries(entries) };
  return { status: status === 422 ? 400 : status, body };
};
