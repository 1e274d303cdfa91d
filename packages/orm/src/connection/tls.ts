import { readFileSync } from 'node:fs';

type Ssl = Record<string, unknown>;

/**
 * What one parameter of a URL asks for. `on` checks all of the certificate and `required` nothing,
 * unless another parameter says; `lax` only waives the check, and `silent` asks for nothing.
 */
type Wish = 'off' | 'preferred' | 'required' | 'on' | 'lax' | 'ca' | 'full' | 'silent';
type Wishes = Record<string, readonly Wish[]>;

const flag = (yes: Wish, no: Wish): Wishes => ({
  'true|1|yes|on': [yes],
  'false|0|no|off': [no],
});
const modes: Wishes = {
  ...flag('on', 'off'),
  'disabled?|none': ['off'],
  'allow|prefer|preferred': ['preferred'],
  'required?': ['required'],
  'noverify|skipverify|trust|acceptinvalidcerts': ['on', 'lax'],
  verifyca: ['ca'],
  'verifyfull|verifyidentity|strict': ['full'],
};
// Names and values are patterns, matched in lower case and without `-`, `_` and `.`.
const switches: Record<string, Wishes> = {
  '(ssl|tls)(mode|accept|enabled?)?|enable(ssl|tls)|encrypt': modes,
  'use(ssl|tls)': flag('required', 'off'),
  'require(ssl|tls)': flag('required', 'silent'),
  ssldisabled: flag('off', 'required'),
  'verifyservercertificate|sslverifycert': flag('ca', 'lax'),
  '(ssl)?rejectunauthorized|sslverify(servercert)?': flag('full', 'lax'),
  sslverifyidentity: flag('full', 'silent'),
  trustservercertificate: flag('lax', 'silent'),
  channelbinding: { require: ['required'], 'prefer|disable': ['silent'] },
  sslnegotiation: { direct: ['required'], postgres: ['silent'] },
  gssencmode: { 'prefer|disable': ['silent'] },
  'sslsni|sslcompression|insecureauth': flag('silent', 'silent'),
};
const files = {
  '(ssl|tls)(ca|rootcert)|serversslcert': 'ca',
  '(ssl|tls)cert': 'cert',
  '(ssl|tls)key': 'key',
  sslcrl: 'crl',
};
const aboutSecurity = /ssl|tls|cert|crypt|secur|verif|trust|cipher|^ca$|^require/;
/** The drivers read these themselves. */
const passedOn = ['sslnegotiation', 'insecureAuth'];

/** A name or value of a URL's parameter, without what its spellings differ in. */
export const plainWord = (text: string): string => text.toLowerCase().replace(/[-_.\s]/g, '');

function lookUp<T>(table: Record<string, T>, text: string): T | undefined {
  return Object.entries(table).find(([key]) => RegExp(`^(?:${key})$`).test(plainWord(text)))?.[1];
}

function refusal(problem: string): TypeError {
  return new TypeError(
    `The database URL ${problem}. Write sslmode=disable, no-verify, verify-ca or verify-full, with sslrootcert, sslcert and sslkey for files, and give anything else in driverOptions.ssl`,
  );
}

function jsonObject(text: string): Ssl {
  try {
    return JSON.parse(text);
  } catch {
    throw refusal('has an "ssl" that is not valid JSON');
  }
}

/** What a URL says of TLS, in any of the spellings that hosts and tools hand out. */
export class TlsRequest {
  /** The parameters that are about something else. */
  readonly others: Record<string, string> = {};
  readonly #wishes = new Set<Wish>();
  readonly #paths: Record<string, string> = {};
  readonly #mysql: boolean;
  #given: Ssl = {};
  #profile: string | undefined;

  constructor(query: URLSearchParams, engine: 'postgres' | 'mysql') {
    this.#mysql = engine === 'mysql';
    for (const [name, value] of query) this.#read(name, value);
    if (this.#wishes.has('off') && this.#has('required', 'on', 'ca', 'full')) {
      throw refusal('both asks for TLS and turns it off');
    }
    // As in `pg`, every mode that does not waive the check makes all of it.
    const strict = !this.#mysql && query.get('uselibpqcompat') !== 'true' && !this.#has('lax');
    if (strict && !this.#has('off') && this.#has('preferred', 'required', 'ca')) {
      this.#wishes.add('full');
    }
  }

  /** Whether a server that has no TLS will do. */
  get isOptional(): boolean {
    return this.#has('preferred') && !this.#has('required', 'on', 'ca', 'full');
  }

  /** The driver's `ssl` option, with the program's own laid over it. Files are read each time. */
  sslOption(own: unknown): unknown {
    if (own === false || typeof own === 'string') return own;
    const asked =
      this.#has('preferred', 'required', 'on', 'ca', 'full') || Object.keys(this.#paths).length > 0;
    if (this.#has('off') || !asked) {
      if (own === true && this.#mysql) return { verifyIdentity: true };
      return own ?? (this.#has('off') ? false : undefined);
    }
    if (this.#profile) return own && own !== true ? own : this.#profile;
    const ssl: Ssl = { ...this.#given };
    for (const [name, path] of Object.entries(this.#paths)) ssl[name] = readFileSync(path, 'utf8');
    // `pg` hides the key of an object that it has seen from spreading.
    for (const name of own && own !== true ? Object.getOwnPropertyNames(own) : []) {
      ssl[name] = (own as Ssl)[name] ?? ssl[name];
    }
    // Prisma's `sslcert` is the authority; a client's certificate comes with a key.
    if (this.#paths.cert && !ssl.key && !ssl.ca) [ssl.ca, ssl.cert] = [ssl.cert, undefined];
    const check = this.#check(ssl);
    const name = this.#mysql
      ? { verifyIdentity: check === 'full' }
      : check === 'ca' && { checkServerIdentity: () => undefined };
    return { ...name, ...ssl, rejectUnauthorized: ssl.rejectUnauthorized ?? check !== 'none' };
  }

  #check(ssl: Ssl): 'none' | 'ca' | 'full' {
    if (this.#has('full')) return 'full';
    if (this.#has('ca')) return 'ca';
    if (this.#has('lax')) return 'none';
    if (this.#has('on') || !this.#has('preferred', 'required')) return 'full';
    return ssl.ca ? 'ca' : 'none';
  }

  #has(...wishes: Wish[]): boolean {
    return wishes.some((wish) => this.#wishes.has(wish));
  }

  #read(name: string, value: string): void {
    const [choices, file] = [lookUp(switches, name), lookUp(files, name)];
    if (name === 'ssl' && value.startsWith('{')) {
      const { rejectUnauthorized, ...rest } = jsonObject(value);
      this.#given = { ...this.#given, ...rest };
      // mysql2's own spelling, for which it checks the host's name only when asked.
      if (rejectUnauthorized === false) this.#wishes.add('on').add('lax');
      else this.#wishes.add(this.#mysql ? 'ca' : 'full');
    } else if (name === 'ssl' && this.#mysql && /^"?Amazon RDS"?$/.test(value)) {
      this.#profile = 'Amazon RDS';
      this.#wishes.add('on');
    } else if (choices) {
      const wishes = value === '' && name === 'ssl' ? ['on' as const] : lookUp(choices, value);
      if (!wishes) throw refusal(`gives "${name}" a value that is not understood`);
      for (const wish of wishes) this.#wishes.add(wish);
      if (passedOn.includes(name)) this.others[name] = value;
    } else if (file === 'ca' && value === 'system') this.#wishes.add('full');
    else if (file) {
      if (value) this.#paths[file] = value;
    } else if (plainWord(name) === 'sslpassword') this.#given.passphrase = value;
    else if (aboutSecurity.test(plainWord(name))) {
      throw refusal(`has the parameter "${name}", which is not understood`);
    } else this.others[name] = value;
  }
}

/** What to add to the message of a failed connection, if the server's certificate was the cause. */
export function tlsAdvice(message: string): string {
  if (!/self.signed|unable to (?:verify|get local)|altnames/.test(message)) return '';
  return ". Name the server's certificate authority with sslrootcert=<file> in the URL or with driverOptions.ssl.ca, and connect to the host that the certificate names";
}
