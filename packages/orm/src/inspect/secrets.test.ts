import { expect, it } from 'vitest';
import { looksSecret } from './secrets.js';

const isHidden = (path, kind = 'string') => {
  const [table, name] = path.split('.');
  return looksSecret({ name: table }, { name, type: { kind } });
};

it.each([
  'users.password_digest',
  'users.PasswordHash',
  'users.passwordhash',
  'users.user_pass',
  'users.otp_secret',
  'accounts.refreshToken',
  'accounts.accesstoken',
  'shops.stripeAPIKey',
  'authtoken_token.key',
  'api_keys.hash',
])('hides %s', (path) => {
  expect(isHidden(path)).toBe(true);
});

it.each([
  'users.secretary',
  'trips.passenger',
  'people.passport',
  'models.tokenizer',
  'accounts.token_type',
  'settings.key',
  'postmeta.meta_key',
  'files.hash',
])('shows %s', (path) => {
  expect(isHidden(path)).toBe(false);
});

it('shows numbers and times, whatever their names', () => {
  expect(isHidden('usage.tokens', 'int')).toBe(false);
  expect(isHidden('users.password_changed', 'datetime')).toBe(false);
});
