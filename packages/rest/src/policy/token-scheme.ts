import type { App } from '@weppy/app';

/** Under this key an app has a list with an entry for each `Auth`. */
const ACCOUNTS = Symbol.for('weppy.accounts');

/** The word before an API token in the Authorization header, if the app's accounts take tokens. */
export function tokenSchemeOf(app: App): string | undefined {
  const accounts = (app as { [ACCOUNTS]?: { tokenScheme?: string }[] })[ACCOUNTS];
  return accounts?.find((it) => it.tokenScheme)?.tokenScheme;
}
