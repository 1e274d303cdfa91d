import { ruleMessages } from '../messages/catalogue.js';
import { mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { foldTyped } from '../parsers/typed-text.js';
import { asciiDomain } from './host.js';

type Domains = RegExp | readonly string[];

/** Domains to refuse, and the only domains to accept; a listed name covers its subdomains. */
export interface EmailOptions {
  banned?: Domains;
  forced?: Domains;
}

const ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;

function domainTest(option: string, domains: Domains): (domain: string) => boolean {
  if (domains instanceof RegExp) return (domain) => domain.search(domains) >= 0;
  if (!Array.isArray(domains)) mistake(`"${option}" takes a RegExp or a list of domain names.`);
  const names = domains.map((name: string) => asciiDomain(name) ?? name.toLowerCase());
  return (domain) => names.some((name) => domain === name || domain.endsWith(`.${name}`));
}

/** Makes the parser of e-mail addresses. */
export function emailParser(options: EmailOptions): (input: unknown) => RuleOutcome<string> {
  const isBanned = options.banned && domainTest('banned', options.banned);
  const isForced = options.forced && domainTest('forced', options.forced);
  return (input) => {
    const address = foldTyped(input, 254);
    const [local = '', name = '', surplus] = address.split('@');
    const domain = asciiDomain(name);
    const wellFormed = local.length <= 64 && local.split('.').every((atom) => ATOM.test(atom));
    if (!domain || !wellFormed || surplus !== undefined) return refuse(input, ruleMessages.email);
    if (isBanned?.(domain) || (isForced && !isForced(domain))) {
      return refuse(input, ruleMessages.emailDomain, { domain });
    }
    return accept(address);
  };
}
