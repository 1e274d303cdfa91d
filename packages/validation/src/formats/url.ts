import { ruleMessages } from '../messages/catalogue.js';
import { mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { asciiDomain } from './host.js';
import { isTopLevelDomain } from './top-level-domains.js';

/** Options of the `url` type. */
export interface UrlOptions {
  /** `generic` accepts any host, and any scheme that does not run code. */
  mode?: 'http' | 'generic';
  schemes?: readonly string[];
  /** The scheme given to `example.com`; null refuses such input. */
  prependScheme?: string | null;
  /** The top-level domains to accept, in place of the known ones. */
  tlds?: readonly string[] | 'any';
}

const MAX_LENGTH = 8192;
const FORBIDDEN = /[\s\\<>"\p{Cc}\p{Cs}]|%(?![\da-f]{2})/iu;
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d{1,5}(?:[/?#]|$))/i;
const RUNS_CODE = ['javascript', 'vbscript', 'data'];

function lowerCased(option: string, names: readonly string[] | undefined): string[] | undefined {
  if (names !== undefined && !Array.isArray(names)) mistake(`"${option}" takes a list of names.`);
  return names?.map((name) => name.toLowerCase());
}

function topLevelTest(tlds: UrlOptions['tlds']): (label: string) => boolean {
  if (tlds === 'any') return () => true;
  const listed = lowerCased('tlds', tlds)?.map((tld) => asciiDomain(`a.${tld}`)?.slice(2));
  return listed ? (label) => listed.includes(label) : isTopLevelDomain;
}

function hasGoodHost(
  text: string,
  { hostname }: URL,
  isKnown: (label: string) => boolean,
): boolean {
  // The URL parser also reads `12` or `0x7f.1` as an IPv4 address, which nobody means.
  if (/^[\d.]+$/.test(hostname)) {
    return text.split(/[/?#]/)[2]?.split('@').at(-1)?.split(':')[0] === hostname;
  }
  if (hostname.startsWith('[')) return true;
  const domain = asciiDomain(hostname.replace(/\.$/, ''));
  return domain !== undefined && isKnown(domain.slice(domain.lastIndexOf('.') + 1));
}

/** Makes the parser of URLs and local paths. */
export function urlParser(options: UrlOptions): (input: unknown) => RuleOutcome<string> {
  const { mode = 'http' } = options;
  if (mode !== 'http' && mode !== 'generic') mistake(`"mode" of "url" is 'http' or 'generic'.`);
  const schemes =
    lowerCased('schemes', options.schemes) ?? (mode === 'http' ? ['http', 'https'] : undefined);
  const isKnown = topLevelTest(options.tlds);
  const { prependScheme = schemes?.[0] ?? 'http' } = options;

  const complete = (text: string): string | undefined => {
    if (text.length > MAX_LENGTH || FORBIDDEN.test(text) || text.startsWith('//')) return undefined;
    if (text.startsWith('/')) return text;
    const bare = !SCHEME.test(text);
    const whole = bare ? `${prependScheme}://${text}` : text;
    if ((bare && !prependScheme) || !URL.canParse(whole)) return undefined;
    const url = new URL(whole);
    const scheme = url.protocol.slice(0, -1);
    if (schemes ? !schemes.includes(scheme) : RUNS_CODE.includes(scheme)) return undefined;
    if (bare && url.username) return undefined;
    if (mode === 'generic' && !bare) return whole;
    const hasAuthority = /^\/\/[^/]/.test(whole.slice(url.protocol.length));
    return hasAuthority && hasGoodHost(whole, url, isKnown) ? whole : undefined;
  };
  return (input) => {
    const url = typeof input === 'string' ? complete(input.trim()) : undefined;
    return url ? accept(url) : refuse(input, ruleMessages.url);
  };
}
