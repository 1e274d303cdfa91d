import { sealData, unsealData } from 'iron-session';
import { type Contents, emptyContents, type FlashMessage } from './contents.js';
import type { SessionLifetime, Settings } from './options.js';
import { RecentCookies } from './recent-cookies.js';

/** The stored format. Every later release must open version 1. */
interface Envelope {
  v: 1;
  expires: number;
  data: object;
  flashes?: readonly FlashMessage[];
  lifetime?: SessionLifetime;
}

const maxCookieBytes = 4096;
// Browsers count the attributes towards the limit too.
const attributeBytes = 96;

const unlessExpired = (contents: Contents): Contents =>
  contents.expires > Date.now() ? contents : emptyContents;

/** Turns contents into a cookie's value and back. */
export class Sealer {
  readonly #secrets: Settings['secrets'];
  readonly #room: number;
  readonly #recent: RecentCookies;

  constructor({ secrets, name, attributes, cacheSize }: Settings) {
    const { path = '', domain = '' } = attributes;
    this.#secrets = secrets;
    this.#room = maxCookieBytes - attributeBytes - name.length - path.length - domain.length;
    this.#recent = new RecentCookies(cacheSize);
  }

  /** Gives a promise only for a cookie that was not seen lately. */
  open(cookie: string | undefined): Contents | Promise<Contents> {
    if (!cookie || cookie.length > maxCookieBytes) return emptyContents;
    const known = this.#recent.get(cookie);
    return known === undefined ? this.#unseal(cookie) : unlessExpired(known);
  }

  async seal(contents: Contents): Promise<string> {
    const { json, flashes, lifetime, expires } = contents;
    const envelope: Envelope = { v: 1, expires, data: JSON.parse(json), lifetime };
    if (flashes.length > 0) envelope.flashes = flashes;
    // iron-session's own expiry allows a minute of clock skew; the envelope's is exact.
    const cookie = await sealData(envelope, { password: this.#secrets[0], ttl: 0 });
    if (cookie.length > this.#room) {
      const bytes = Buffer.byteLength(JSON.stringify(envelope));
      throw new RangeError(
        `The session is too large for a cookie: its ${bytes} bytes seal to ${cookie.length}, and ${this.#room} fit in the ${maxCookieBytes} that browsers keep. Store the data in the database and its key in the session.`,
      );
    }
    this.#recent.set(cookie, contents);
    return cookie;
  }

  async #unseal(cookie: string): Promise<Contents> {
    for (const password of this.#secrets) {
      const envelope = await unsealData<Partial<Envelope>>(cookie, { password, ttl: 0 }).catch(
        () => undefined,
      );
      if (envelope?.v !== 1 || typeof envelope.expires !== 'number' || !envelope.data) continue;
      const contents: Contents = {
        json: JSON.stringify(envelope.data),
        flashes: envelope.flashes?.map((flash) => Object.freeze(flash)) ?? emptyContents.flashes,
        lifetime: envelope.lifetime,
        expires: envelope.expires,
      };
      this.#recent.set(cookie, contents);
      return unlessExpired(contents);
    }
    return emptyContents;
  }
}
