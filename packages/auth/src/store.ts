import { type App, type LazyText, T } from '@weppy/app';
import type { Database } from '@weppy/orm';
import type { CookieSessions } from '@weppy/session';
import { assertUsage } from './assert-usage.js';
import type { AuthMessageName } from './messages.js';
import type { Models } from './models/install.js';
import type { Settings } from './settings.js';

/** What every part of one `Auth` shares: its app, database, models and settings. */
export class Store {
  readonly app: App;
  readonly db: Database;
  readonly models: Models;
  readonly settings: Settings;

  constructor(app: App, models: Models, settings: Settings) {
    this.app = app;
    this.db = settings.db;
    this.models = models;
    this.settings = settings;
  }

  /** The sessions, which an app that is only an API lacks. */
  get sessions(): CookieSessions<{ _login: string }> {
    const { sessions } = this.settings;
    assertUsage(
      sessions,
      'This Auth has no sessions to keep a login in. Pass it sessions, or use auth.issueToken.',
    );
    return sessions as CookieSessions<{ _login: string }>;
  }

  /** A text in this app's wording, translated when it is shown. */
  text(name: AuthMessageName, params?: Record<string, unknown>): LazyText {
    return T(this.settings.messages[name], params);
  }

  /** A transaction that takes no lock until it writes, so that it may hash first. */
  transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.db.transaction(work, { lazy: true });
  }

  /** Runs writes now, so that they last even if the current transaction rolls back. */
  despiteRollback<Result>(work: () => Promise<Result>): Promise<Result> {
    const { db } = this;
    if (!db.holdsWriteLock) return db.outsideTransaction(work);
    // SQLite has one writer, and this transaction is it: write here, and again if that is undone.
    db.afterRollback(() => this.despiteRollback(work).catch((error) => this.report(error)));
    return work();
  }

  /** Runs a write, such as a log line, once the current transaction has ended either way. A failure is only logged. */
  async afterTransaction(work: () => Promise<unknown>): Promise<void> {
    const { db } = this;
    if (db.inTransaction) {
      const again = (): Promise<void> => this.afterTransaction(work);
      db.afterRollback(again);
      await db.afterCommit(again);
    } else {
      await work().catch((error) => this.report(error));
    }
  }

  /** Logs a failure that must not fail the request. */
  report(error: unknown, message = 'Account bookkeeping failed'): void {
    this.app.log.error(message, error);
  }
}
