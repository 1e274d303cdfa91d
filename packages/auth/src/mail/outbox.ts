import { digestOf, inSeconds, newSecret } from '../accounts/digest.js';
import { logEvent } from '../accounts/events.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthToken } from '../models/secrets.js';
import type { MailPurpose } from '../options.js';
import type { Links } from '../pages/links.js';
import type { Store } from '../store.js';
import { composeAccountMail } from './compose.js';
import type { MailMessage } from './mailer.js';
import { ownerOf } from './tokens.js';

/** What a mail takes from the request that causes it. */
interface Cause {
  language: string;
  /** The local path to go to after logging in. It travels in the link, so any browser has it. */
  next: string | null;
}

interface Delivery {
  next: string | null;
  digest: string;
  user: AuthUserBasic;
  mail: MailMessage;
}

const resendAfter = 5 * 60;

/** Sends account mail after the commit, without holding up the response, and retries failures. */
export class Outbox {
  readonly #store: Store;
  readonly #links: Links;
  readonly #running = new Set<Promise<unknown>>();
  readonly #timers = new Set<NodeJS.Timeout>();

  constructor(store: Store, links: Links) {
    this.#store = store;
    this.#links = links;
    const { app, settings } = store;
    app.events.bind('startup', () => {
      if (!settings.mailer || app.debug || app.baseUrl !== null) return;
      app.log.warn(
        "Account mail will fail, because its links need the app's public address: new App({ baseUrl: 'https://example.com' }).",
      );
    });
  }

  /** Stores a token in the current transaction, and mails its link once that commits. */
  async send(purpose: MailPurpose, user: AuthUserBasic, cause: Cause): Promise<void> {
    const { db, models, settings } = this.#store;
    const delivery = await this.#prepare(purpose, user, cause);
    await models.token.insert({
      digest: delivery.digest,
      user: user.id,
      purpose,
      email: user.email,
      passwordDigest: digestOf(user.password),
      language: cause.language,
      createdAt: new Date(),
      expiresAt: inSeconds(
        purpose === 'verify_email' ? settings.verificationExpiration : settings.resetExpiration,
      ),
    });
    await db.afterCommit(() => this.#inBackground(() => this.#deliver(delivery, 0)));
  }

  /** Sends the verification link again, unless one went out in the last few minutes. */
  async remind(user: AuthUserBasic, cause: Cause): Promise<void> {
    if (!this.#store.settings.mailer || !this.#links.has('verify_email')) return;
    const recent = this.#store.models.token.where({
      user: user.id,
      purpose: 'verify_email',
      unsent: false,
      createdAt: { $gt: inSeconds(-resendAfter) },
      expiresAt: { $gt: new Date() },
    });
    if (!(await recent.exists())) await this.send('verify_email', user, cause);
  }

  /** Tries every failed mail once more, whichever process failed it, and gives the number sent. */
  async retry(): Promise<number> {
    if (!this.#store.settings.mailer) return 0;
    let sent = 0;
    for (const token of await this.#store.models.token.where({ unsent: true }).select()) {
      if (await this.#resend(token, Number.POSITIVE_INFINITY, null)) sent += 1;
    }
    return sent;
  }

  /** Waits for the sends in flight. */
  async flush(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  /** Waits for the sends in flight, and leaves later retries to `retry`. */
  async close(): Promise<void> {
    await this.flush();
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
  }

  async #prepare(purpose: MailPurpose, user: AuthUserBasic, cause: Cause): Promise<Delivery> {
    const { language, next } = cause;
    const key = newSecret();
    const link =
      purpose === 'retrieve_username'
        ? this.#links.absolute('login', {}, language, next)
        : this.#links.absolute(purpose, { key }, language, next);
    const mail = await composeAccountMail(this.#store, { purpose, user, link, language });
    return { digest: digestOf(key), user, mail, next };
  }

  async #deliver({ digest, user, mail, next }: Delivery, failures: number): Promise<boolean> {
    const store = this.#store;
    try {
      await store.settings.mailer?.send(mail);
      return true;
    } catch (error) {
      store.report(error, `A mail to user ${user.id} could not be sent`);
      await logEvent(store, null, 'mail_failed', user);
      await store.models.token.where({ digest }).update({ unsent: true });
      const wait = store.settings.mailRetries[failures];
      if (wait !== undefined) this.#schedule(digest, wait, failures + 1, next);
      return false;
    }
  }

  #schedule(digest: string, seconds: number, failures: number, next: string | null): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.#inBackground(async () => {
        const token = await this.#store.models.token.get({ digest, unsent: true });
        if (token) await this.#resend(token, failures, next);
      });
    }, seconds * 1000);
    this.#timers.add(timer.unref());
  }

  // Only the digest of the first link was kept, so a retry mails a new one. Swapping the digest also
  // decides which of several processes sends it.
  async #resend(token: AuthToken, failures: number, next: string | null): Promise<boolean> {
    const user = await ownerOf(this.#store, token);
    if (user === null) return false;
    const cause = { language: token.language, next };
    const delivery = await this.#prepare(token.purpose as MailPurpose, user, cause);
    const claimed = await this.#store.models.token
      .where({ digest: token.digest, unsent: true })
      .update({ digest: delivery.digest, unsent: false });
    return claimed > 0 && this.#deliver(delivery, failures);
  }

  #inBackground(work: () => Promise<unknown>): void {
    const running = this.#store.db
      .outsideTransaction(work)
      .catch((error) => this.#store.report(error))
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }
}
