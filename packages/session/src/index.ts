export type { FlashMessage } from './contents.js';
export { type CookieSessions, cookieSessions, type SessionCookie } from './cookie-sessions.js';
export type { CookieSessionOptions, SessionLifetime } from './options.js';
