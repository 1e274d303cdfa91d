import { readFileSync } from 'node:fs';
import { DatabaseConnectionError } from '../../../errors.js';
import type { DriverFailure } from './errors.js';

type Ssl = Record<string, unknown>;

/**
 * What one parameter of a URL asks for. `on` checks all of the certificate and `required` nothing,
 * unless another parameter says; `lax` only waives the check, and `silent` asks for nothing.
 */
type TlsMode = 'off' | 'preferred' | 'required' | 'on' | 'lax' | 'ca' | 'full' | 'silent';
type ModesByValue = Record<string, readonly TlsMode[]>;

const flag = (yes: TlsMode, no: TlsMode): ModesByValue => ({
  'true|1|yes|on': [yes],
  'false|0|no|off': [no],
});
const modes: ModesByValue = {
  ...flag('on', 'off'),
  'disabled?|none': ['off'],
  'allow|prefer|preferred': ['preferred'],
  'required?': ['required'],
  'noverify|skipverify|trust|acceptinvalidcerts': ['on', 'lax'],
  verifyca: ['ca'],
  'verifyfull|verifyidentity|strict': ['full'],
};
// Names and values are patterns, matched in lower case and without `-`, `_` and `.`.
const switches: Record<string, ModesByValue> = {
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

/** How one driver's `ssl` option differs from another's. */
export interface TlsRules {
  /** Whether every mode that does not waive the check of the certificate makes all of it. */
  readonly alwaysChecks: boolean;
  /** What `ssl={...}` in a URL checks, unless it waives the check. */
  readonly jsonCheck: 'ca' | 'full';
  /** What the program's `ssl: true` stands for. */
  readonly on: unknown;
  /** The driver's named set of certificates that the value of `ssl=` asks for, if any. */
  profile?(value: string): string | undefined;
  /** The options that make the driver check the host's name, or leave it. */
  hostOptions(check: 'none' | 'ca' | 'full'): Ssl;
}

/** What a URL says of TLS, in any of the spellings that hosts and tools hand out. */
export class TlsRequest {
  /** The parameters that are about something else. */
  readonly others: Record<string, string> = {};
  readonly #modes = new Set<TlsMode>();
  readonly #paths: Record<string, string> = {};
  #given: Ssl = {};
  #profile: string | undefined;

  constructor(
    query: URLSearchParams,
    private readonly rules: TlsRules,
  ) {
    for (const [name, value] of query) this.#read(name, value);
    if (this.#modes.has('off') && this.#has('required', 'on', 'ca', 'full')) {
      throw refusal('both asks for TLS and turns it off');
    }
    const strict = rules.alwaysChecks && !this.#has('lax');
    if (strict && !this.#has('off') && this.#has('preferred', 'required', 'ca')) {
      this.#modes.add('full');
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
      if (own === true) return this.rules.on;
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
    const name = this.rules.hostOptions(check);
    return { ...name, ...ssl, rejectUnauthorized: ssl.rejectUnauthorized ?? check !== 'none' };
  }

  #check(ssl: Ssl): 'none' | 'ca' | 'full' {
    if (this.#has('full')) return 'full';
    if (this.#has('ca')) return 'ca';
    if (this.#has('lax')) return 'none';
    if (this.#has('on') || !this.#has('preferred', 'required')) return 'full';
    return ssl.ca ? 'ca' : 'none';
  }

  #has(...asked: TlsMode[]): boolean {
    return asked.some((mode) => this.#modes.has(mode));
  }

  #read(name: string, value: string): void {
    const [choices, file] = [lookUp(switches, name), lookUp(files, name)];
    if (name === 'ssl' && value.startsWith('{')) {
      const { rejectUnauthorized, ...rest } = jsonObject(value);
      this.#given = { ...this.#given, ...rest };
      if (rejectUnauthorized === false) this.#modes.add('on').add('lax');
      else this.#modes.add(this.rules.jsonCheck);
    } else if (name === 'ssl' && this.rules.profile?.(value)) {
      this.#profile = this.rules.profile(value);
      this.#modes.add('on');
    } else if (choices) {
      const asked = value === '' && name === 'ssl' ? ['on' as const] : lookUp(choices, value);
      if (!asked) throw refusal(`gives "${name}" a value that is not understood`);
      for (const mode of asked) this.#modes.add(mode);
      if (passedOn.includes(name)) this.others[name] = value;
    } else if (file === 'ca' && value === 'system') this.#modes.add('full');
    else if (file) {
      if (value) this.#paths[file] = value;
    } else if (plainWord(name) === 'sslpassword') this.#given.passphrase = value;
    else if (aboutSecurity.test(plainWord(name))) {
      throw refusal(`has the parameter "${name}", which is not understood`);
    } else this.others[name] = value;
  }
}

/** The error for a failed connection, with the cure if the server's certificate was the cause. */
export function cannotConnect(server: string, { message, code }: DriverFailure): Error {
  const advice = /self.signed|unable to (?:verify|get local)|altnames/.test(message)
    ? ". Name the server's certificate authority with sslrootcert=<file> in the URL or with driverOptions.ssl.ca, and connect to the host that the certificate names"
    : '';
  const text = `Cannot connect to ${server}: ${message || code}${advice}`;
  return new DatabaseConnectionError(text, { engineCode: code });
}
